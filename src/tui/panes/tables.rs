//! FIRST and FOLLOW, the LL(1) and LR tables, their item sets, and the deterministic parse.

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use super::{
    ARROWS, Effect, PAGE, PLAY, Pane, SCROLL, STEP, VIEW, Watch, play_step, scroll, scrolled_sheet, shown, step,
    step_down, title,
};
use crate::explore::Facts;
use crate::model::Source;
use crate::report::answers::facts::first_follow;
use crate::report::answers::table::{Kind, ParseTable, Parsed};
use crate::report::{Answer, Block, Document, Line, Look, Role, Table};
use crate::session::format::Place;
use crate::transform::grammar_of;
use crate::tui::commands::{Command, Hint};
use crate::tui::overlay::{Item, Overlay};
use crate::tui::widgets::{Frame, Grid, Painter, Window, list, sheet, split_right, split_top};
use crate::tui::work::{Work, by_keyword};
use crate::tui::worker::Slot;

struct Built {
    table: Arc<ParseTable>,
    grid: Table,
    /// Of the grid's columns, judged by its first rows.
    widths: Vec<usize>,
}

/// `place.node` and `place.number` are the cursor's row and column in the table.
#[derive(Default)]
pub struct Tables {
    place: Place,
    sets: Slot<Document>,
    built: Slot<Built>,
    /// Of the cursor's cell, and the items of its state.
    details: Slot<(Line, Document)>,
    parsed: Slot<Parsed>,
    word: Watch,
    window: Window,
    steps_top: usize,
}

fn kind(work: &Work) -> Kind {
    by_keyword(Kind::ALL, Kind::keyword, &work.choices.table).unwrap_or(Kind::Ll1)
}

impl Built {
    fn of(table: ParseTable, look: Look) -> Built {
        let (table, least) = (Arc::new(table), 3);
        let grid = table.grid();
        let rows = grid.rows.min(50_000 / grid.header.len()).max(1);
        let width = |column: usize| {
            (0..rows)
                .map(|row| look.apply(grid.cell(row, column)).width())
                .chain([grid.header[column].width(), if rows < grid.rows { 6 } else { least }])
                .max()
                .unwrap_or(0)
                .min(24)
        };
        Built { widths: (0..grid.header.len()).map(width).collect(), table, grid }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, window: &mut Window, cursor: Option<(usize, usize)>) {
        let (grid, look) = (&self.grid, painter.look);
        let cell = |row: usize, column: usize| match cursor == Some((row, column)) {
            true => look.apply(grid.cell(row, column + 1)).padded(self.widths[column + 1]).in_role(Role::Current),
            false => grid.cell(row, column + 1),
        };
        let name_width = if self.table.kind == Kind::Ll1 { self.widths[0] } else { grid.rows.to_string().len() };
        let (row_name, heading, width) = (
            |row| grid.cell(row, 0),
            |column: usize, _| grid.header[column + 1].clone(),
            |column: usize| self.widths[column + 1],
        );
        Grid {
            rows: grid.rows,
            columns: grid.header.len() - 1,
            cursor: cursor.unwrap_or_default(),
            name_width,
            row_name: &row_name,
            heading: &heading,
            heading_rows: 1,
            heading_below: false,
            width: &width,
            cell: &cell,
        }
        .draw(painter, area, window);
    }
}

impl Tables {
    fn cursor(&self, built: &Built) -> (usize, usize) {
        (self.place.node.min(built.grid.rows - 1), self.place.number.min(built.grid.header.len() - 2))
    }

    fn last_step(&self) -> usize {
        self.parsed.current().map_or(super::FAR, |parsed| parsed.steps().rows - 1)
    }

    fn draw_table(&mut self, painter: &mut Painter, area: Rect) -> Option<Line> {
        let built = shown(&self.built, painter, area)?;
        let (cursor, details) = (self.cursor(built), self.details.last());
        match self.place.view.as_str() {
            "items" => details.into_iter().for_each(|(_, items)| scrolled_sheet(painter, area, items, &mut self.place)),
            "parse" => {
                let parsed = shown(&self.parsed, painter, area)?;
                let steps = parsed.steps();
                let at = self.place.step.min(steps.rows - 1);
                let (upper, lower) = split_top(
                    area,
                    if area.height < 18 { usize::MAX } else { (steps.rows + 1).min(usize::from(area.height / 2)) },
                );
                list(painter, upper, &steps, at, &mut self.steps_top, self.place.column);
                built.draw(
                    painter,
                    split_top(lower, 1).1,
                    &mut self.window,
                    parsed.cell_of(at).filter(|_| Arc::ptr_eq(&parsed.table, &built.table)),
                );
            }
            _ => {
                let (upper, lower) =
                    split_top(area, (built.grid.rows + 2).min(usize::from(area.height).saturating_sub(2)));
                let has_side = built.table.kind != Kind::Ll1 && area.width > 90;
                let (main, side) = split_right(upper, usize::from(area.width) / 3);
                built.draw(painter, if has_side { main } else { upper }, &mut self.window, Some(cursor));
                if let Some((explanation, items)) = details {
                    let rest = painter.paragraph(lower, explanation.clone());
                    if built.table.kind != Kind::Ll1 {
                        sheet(painter, if has_side { side } else { split_top(rest, 1).1 }, items, &mut 0, &mut 0);
                    }
                }
            }
        }
        Some(built.table.summary())
    }

    fn go_to_conflict(&mut self, forwards: bool) -> Effect {
        let Some(built) = self.built.current() else { return Effect::Nothing };
        let Some(cell) = built.table.conflict_after(self.cursor(built), forwards) else {
            return Effect::Say("This table has no conflict.".into());
        };
        (self.place.node, self.place.number, self.place.view) = (cell.0, cell.1, "table".into());
        Effect::Nothing
    }
}

impl Pane for Tables {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }

    fn views(&self) -> &'static [&'static str] {
        &["first/follow", "table", "items", "parse"]
    }

    fn sync(&mut self, source: &Source, work: &Work) {
        let (own, kind, look) = (source.clone(), kind(work), work.look);
        if !self.views()[1..].contains(&self.place.view.as_str()) {
            return self.sets.want(&work.jobs, work.revision, || {
                move |budget| {
                    Ok(Document {
                        blocks: vec![Block::Table(first_follow(&Arc::new(Facts::of(
                            grammar_of(&own, budget)?,
                            budget,
                        )?)))],
                        data: None,
                    })
                }
            });
        }
        let key = (work.revision, kind.keyword());
        self.built.want(&work.jobs, key, || {
            move |budget| ParseTable::of(grammar_of(&own, budget)?, kind, budget).map(|table| Built::of(table, look))
        });
        let Some(built) = self.built.current() else { return self.parsed.wait() };
        let (table, (row, column)) = (built.table.clone(), self.cursor(built));
        if self.place.view == "parse" {
            let question = work.question(source);
            self.place.step = if self.word.changed(&work.word) { 0 } else { self.place.step };
            return self.parsed.want(&work.jobs, (key, work.word_key()), || {
                move |budget| Parsed::of(table, question.word()?, budget)
            });
        }
        self.details.want(&work.jobs, (key, row, column), || {
            move |_| {
                let mut items = Document::default();
                match table.kind {
                    Kind::Ll1 => items.text("Item sets belong to the LR tables. Choose one: t"),
                    Kind::Lr(_) => items
                        .heading(format!("State {row}"))
                        .table(Table::of([""], table.items(row).into_iter().map(|item| [item]))),
                };
                Ok((table.explain(row, column), items))
            }
        });
    }

    fn draw(&mut self, painter: &mut Painter, area: Rect, work: &Work) -> Frame {
        if self.views()[1..].contains(&self.place.view.as_str()) {
            return Frame {
                title: title("Tables", [kind(work).title().into()]),
                footer: self.draw_table(painter, area).into(),
                ..Frame::default()
            };
        }
        shown(&self.sets, painter, area)
            .into_iter()
            .for_each(|sets| scrolled_sheet(painter, area, sets, &mut self.place));
        Frame { title: title("Tables", []), footer: Role::Dim.text("$ is the end of the input"), ..Frame::default() }
    }

    fn hints(&self) -> &'static [Hint] {
        const KIND: Hint = (&[Command::Choose], "LL or LR");
        match self.place.view.as_str() {
            "table" => &[(ARROWS, "cell"), KIND, (&[Command::Next], "next conflict"), VIEW],
            "items" => &[(&[Command::Left, Command::Right], "state"), SCROLL, KIND, VIEW],
            "parse" => &[STEP, PLAY, KIND, VIEW],
            _ => &[VIEW, KIND, SCROLL],
        }
    }

    fn act(&mut self, command: Command, work: &mut Work) -> Effect {
        let (rows, columns) = self.built.last().map_or((1, 1), |built| (built.grid.rows, built.grid.header.len() - 1));
        let last = self.last_step();
        let place = &mut self.place;
        match (command, place.view.as_str()) {
            (Command::Choose, _) => {
                return Overlay::pick("Table", Kind::ALL.map(|kind| Item::new(kind.keyword(), kind.title(), "")))
                    .starting_at(kind(work).keyword())
                    .into();
            }
            (Command::Next | Command::Previous, _) => return self.go_to_conflict(command == Command::Next),
            (Command::Left | Command::Right, "table") => _ = step(command, &mut place.number, columns - 1),
            (Command::ScrollLeft, "table") => place.number = place.number.min(columns - 1).saturating_sub(PAGE),
            (Command::ScrollRight, "table") => place.number = (place.number + PAGE).min(columns - 1),
            (_, "table") | (Command::Left | Command::Right, "items") => {
                _ = step_down(command, &mut place.node, rows - 1)
            }
            (_, "parse") if step_down(command, &mut place.step, last) => {}
            _ => scroll(command, &mut place.row, &mut place.column),
        }
        Effect::Nothing
    }

    fn answer(&mut self, _: Command, reply: &str, work: &mut Work) -> Effect {
        work.choices.table = reply.into();
        self.place = Place {
            view: if self.views()[1..].contains(&self.place.view.as_str()) {
                self.place.view.clone()
            } else {
                "table".into()
            },
            ..Place::default()
        };
        Effect::Nothing
    }

    fn play(&mut self, is_first: bool) -> bool {
        let last = self.last_step();
        self.place.view == "parse" && play_step(&mut self.place.step, last, is_first)
    }

    fn click(&mut self, position: Position) {
        (self.place.node, self.place.number) =
            self.window.under(position).unwrap_or((self.place.node, self.place.number));
    }

    fn export(&self, _: &Work) -> Option<Document> {
        match self.place.view.as_str() {
            "table" => self.built.current()?.table.document().ok(),
            "items" => Some(self.details.current()?.1.clone()),
            "parse" => self.parsed.current()?.document().ok(),
            _ => self.sets.current().cloned(),
        }
    }
}
