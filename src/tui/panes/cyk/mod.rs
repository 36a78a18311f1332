//! The CYK matrix, with the reasons for the cell under the cursor.

mod matrix;
mod practice;

use std::sync::Arc;

use ratatui::layout::{Position, Rect};
use rustc_hash::FxHashMap;

use super::forms::{pick_convention, set_convention};
use super::{ARROWS, Effect, HINT, PAGE, PRACTISE, Pane, STOP_PRACTICE, VIEW, Watch, shown, title};
use crate::model::{Budget, Outcome, Source, Var};
use crate::parse::Split;
use crate::report::answers::check;
use crate::report::answers::cyk::Cyk;
use crate::report::{Answer, Document, Line, Role, symbols};
use crate::session::format::Place;
use crate::transform::{Conversion, Plan, Target, convert};
use crate::tui::commands::{Command, Hint};
use crate::tui::widgets::{Frame, Painter, Window, split_bottom, split_top};
use crate::tui::work::Work;
use crate::tui::worker::Slot;
use matrix::{Marks, Shape};

/// A piece of the word: its start and its end.
type Cell = (usize, usize);

const MOST_REASONS: usize = 20_000;

/// `place.row` is the cursor's length less 1, `place.column` its start, `place.number` the reason chosen, and
/// `place.step` is 1 while the fill is replayed.
#[derive(Default)]
pub struct CykPane {
    place: Place,
    chomsky: Slot<Arc<Conversion>>,
    /// With the width of its cells.
    filled: Slot<(Cyk, usize)>,
    /// The variable that one parse tree has in each of its cells.
    tree: Slot<FxHashMap<Cell, Var>>,
    reasons: Slot<Vec<Split>>,
    word: Watch,
    /// The cells that reasons were followed down from.
    trail: Vec<Cell>,
    hinted: Option<Cell>,
    window: Window,
}

fn reasons(cyk: &Cyk, (start, end): Cell, budget: &Budget) -> Outcome<Vec<Split>> {
    let mut splits = Vec::new();
    for variable in cyk.matrix.cell(start, end) {
        budget.poll()?;
        splits.extend(cyk.matrix.splits(variable, start, end).take(MOST_REASONS - splits.len()));
    }
    Ok(splits)
}

impl CykPane {
    fn cursor(&self, size: usize) -> Cell {
        let length = (self.place.row + 1).min(size);
        let start = self.place.column.min(size - length);
        (start, start + length)
    }

    fn go_to(&mut self, (start, end): Cell) {
        (self.place.row, self.place.column, self.place.number) = (end - start - 1, start, 0);
    }

    fn cyk(&self) -> Option<Cyk> {
        self.filled.current().map(|(cyk, _)| cyk.clone()).filter(|cyk| !cyk.word.is_empty())
    }

    fn shape(&self) -> Shape {
        if self.place.view == "matrix" { Shape::Matrix } else { Shape::Triangle }
    }

    fn is_practice(&self) -> bool {
        self.place.view == "practice"
    }

    /// Goes to the cell that is filled next, or before. Tells whether there is one.
    fn step_fill(&mut self, size: usize, forwards: bool) -> bool {
        let (start, end) = self.cursor(size);
        let next = match (forwards, end - start) {
            (true, _) if end < size => Some((start + 1, end + 1)),
            (true, length) => (length < size).then_some((0, length + 1)),
            (false, _) if start > 0 => Some((start - 1, end - 1)),
            (false, length) => (length > 1).then(|| (size + 1 - length, size)),
        };
        next.map(|next| self.go_to(next)).is_some()
    }

    fn explain(&self, painter: &mut Painter, area: Rect, cyk: &Cyk, (start, end): Cell) {
        let names: Vec<_> = cyk.matrix.cell(start, end).collect();
        let place = if end - start == 1 { format!(" ({end}): ") } else { format!(" ({} to {end}): ", start + 1) };
        let all = self.reasons.current().map_or(&[][..], Vec::as_slice);
        let count = (all.len() > 1).then(|| {
            Role::Dim.text(format!(
                "  reason {} of {}{}",
                self.place.number % all.len() + 1,
                all.len(),
                if all.len() == MOST_REASONS { " or more" } else { "" }
            ))
        });
        let rest = split_top(area, usize::from(area.height > 1)).1;
        painter.line(
            area,
            0,
            text![
                cyk.piece(start, end),
                Role::Dim.text(place),
                symbols::some(names.iter().map(|&name| symbols::symbol(&cyk.matrix.grammar, name)), 8),
                count
            ],
        );
        if names.is_empty() {
            painter.line(
                rest,
                0,
                Role::Dim.text(if end - start == 1 {
                    "no rule gives this symbol"
                } else {
                    "no rule joins the two parts of any split"
                }),
            );
        }
        let (chosen, rows) = (self.place.number % all.len().max(1), usize::from(rest.height).max(1));
        for (y, (number, &split)) in all.iter().enumerate().skip(chosen / rows * rows).take(rows).enumerate() {
            painter.line(
                rest,
                y,
                text![Role::Accent.text(if number == chosen { "▸ " } else { "  " }), cyk.reason(split, start, end)],
            );
        }
    }

    fn follow(&mut self, cyk: &Cyk, side: usize) {
        let (cell @ (start, end), all) =
            (self.cursor(cyk.word.len()), self.reasons.current().map_or(&[][..], Vec::as_slice));
        if let Some(parts) =
            all.get(self.place.number % all.len().max(1)).and_then(|&split| cyk.matrix.parts(split, start, end))
        {
            let (variable, start, end) = parts[side];
            self.trail.push(cell);
            self.go_to((start, end));
            // The reasons there begin with those of the variable that was followed.
            self.place.number = cyk
                .matrix
                .cell(start, end)
                .take_while(|&other| other != variable)
                .take(20)
                .map(|other| cyk.matrix.splits(other, start, end).count())
                .sum();
        }
    }
}

impl Pane for CykPane {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }

    fn views(&self) -> &'static [&'static str] {
        &["triangle", "matrix"]
    }

    fn sync(&mut self, source: &Source, work: &Work) {
        self.chomsky.want(&work.jobs, (work.revision, work.recipe_key()), || {
            let (source, plan) = (source.clone(), Plan { recipe: work.recipe(), ..Plan::to(Target::Cnf) });
            move |budget| convert(&source, &plan, budget).map(Arc::new)
        });
        let key = (work.word_key(), work.recipe_key());
        let Some(conversion) = self.chomsky.current() else { return self.filled.wait() };
        self.filled.want(&work.jobs, key, || {
            let (conversion, question) = (conversion.clone(), work.question(source));
            move |budget| {
                Cyk::on(&conversion, question.word()?, budget).map(|cyk| (cyk.clone(), matrix::cell_width(&cyk)))
            }
        });
        let Some(cyk) = self.cyk() else { return };
        let (size, is_new) = (cyk.word.len(), self.word.changed(&work.word));
        if is_new || self.place == Place::default() {
            self.place = Place {
                view: if self.place.view.is_empty() { "triangle".into() } else { self.place.view.clone() },
                ..Place::default()
            };
            self.place.row = if size <= 8 && !self.is_practice() { size - 1 } else { 0 };
            self.trail.clear();
        }
        let cursor = self.cursor(size);
        self.reasons.want(&work.jobs, (key, cursor), || {
            let cyk = cyk.clone();
            move |budget| reasons(&cyk, cursor, budget)
        });
        self.tree.want(&work.jobs, key, || {
            move |budget| {
                Ok(cyk
                    .matrix
                    .tree_entries(budget)?
                    .into_iter()
                    .map(|(variable, start, end)| ((start, end), variable))
                    .collect())
            }
        });
    }

    fn draw(&mut self, painter: &mut Painter, area: Rect, _: &Work) -> Frame {
        let mut frame = Frame { title: title("CYK", []), ..Frame::default() };
        let Some((cyk, width)) =
            shown(&self.chomsky, painter, area).and_then(|_| shown(&self.filled, painter, area)).cloned()
        else {
            return frame;
        };
        let size = cyk.word.len();
        if size == 0 {
            painter.paragraph(area, "The empty word has no matrix. Type a word: w");
            return frame;
        }
        let (cursor, is_replay) = (self.cursor(size), self.place.step == 1);
        let (upper, lower) = split_bottom(
            area,
            usize::from(area.height).saturating_sub(size + 3).max(usize::from(area.height / 4).clamp(2, 5)),
        );
        if self.is_practice() {
            frame.footer =
                Role::Dim.text(format!("{} of {} cells done", self.place.chosen.len(), size * (size + 1) / 2));
            self.draw_practice(painter, area, &cyk, width);
            return frame;
        }
        let all = self.reasons.current().map_or(&[][..], Vec::as_slice);
        let middles: Vec<usize> = all.iter().filter_map(|split| split.middle).collect();
        let marks = Marks {
            cursor,
            chosen: all.get(self.place.number % all.len().max(1)).and_then(|split| split.middle),
            middles: &middles,
            tree: self.tree.current().filter(|_| !is_replay),
        };
        let is_hidden = |(start, end): Cell| is_replay && (end - start, start) > (cursor.1 - cursor.0, cursor.0);
        let shape = self.shape();
        matrix::draw(painter, upper, &mut self.window, (&cyk, width, shape), &marks, &|cell| {
            is_hidden(cell).then(Line::default)
        });
        self.explain(painter, lower, &cyk, cursor);
        frame.title = title("CYK", [symbols::count(size, "symbol")]);
        frame.footer = if is_replay {
            Role::Dim.text("filling")
        } else {
            text![
                (!cyk.as_written).then(|| Role::Dim.text("in CNF · ")),
                cyk.matrix.accepted().then(|| Role::Dim.text("[X] is in the parse tree · ")),
                check::verdict(cyk.matrix.accepted())
            ]
        };
        frame
    }

    fn hints(&self) -> &'static [Hint] {
        if self.is_practice() {
            return &[(ARROWS, "cell"), (&[Command::Enter], "fill it in"), HINT, STOP_PRACTICE];
        }
        &[
            (ARROWS, "cell"),
            (&[Command::Enter], "trace"),
            (&[Command::Play], "play"),
            VIEW,
            PRACTISE,
            (&[Command::Next], "reason"),
            (&[Command::FollowRight], "second cell"),
            (&[Command::Back], "back up"),
            (&[Command::More, Command::Less], "fill"),
        ]
    }

    fn act(&mut self, command: Command, work: &mut Work) -> Effect {
        if command == Command::Convention {
            return pick_convention(work).into();
        }
        let Some(cyk) = self.cyk() else { return Effect::Nothing };
        let (size, count) = (cyk.word.len(), self.reasons.current().map_or(1, Vec::len).max(1));
        match command {
            Command::Practise => return self.toggle_practice(size),
            Command::Enter if self.is_practice() => return self.ask(&cyk),
            Command::Hint if self.is_practice() => return self.hint(&cyk),
            Command::Enter | Command::FollowRight if !self.is_practice() => {
                self.follow(&cyk, usize::from(command == Command::FollowRight))
            }
            Command::Back => self.trail.pop().into_iter().for_each(|cell| self.go_to(cell)),
            Command::Next => self.place.number = (self.place.number + 1) % count,
            Command::Previous => self.place.number = (self.place.number + count - 1) % count,
            Command::More | Command::Less if self.place.step == 0 && !self.is_practice() => _ = self.play(true),
            Command::More | Command::Less => {
                self.place.step =
                    usize::from(self.step_fill(size, command == Command::More) || command == Command::Less)
            }
            _ => {
                if let Some(cell) = self.shape().moved(self.cursor(size), command, size, self.window.height().max(PAGE))
                {
                    self.go_to(cell);
                    self.place.step = 0;
                }
            }
        }
        Effect::Nothing
    }

    fn answer(&mut self, command: Command, reply: &str, work: &mut Work) -> Effect {
        if command == Command::Convention {
            set_convention(reply, work);
        }
        self.cyk().filter(|_| command == Command::Enter).map_or(Effect::Nothing, |cyk| self.judge(&cyk, reply))
    }

    fn play(&mut self, is_first: bool) -> bool {
        let Some(cyk) = self.cyk().filter(|_| !self.is_practice()) else { return false };
        if is_first && self.place.step == 0 {
            self.go_to((0, 1));
            self.place.step = 1;
        } else {
            self.place.step = usize::from(self.step_fill(cyk.word.len(), true));
        }
        self.place.step == 1
    }

    fn click(&mut self, position: Position) {
        let cell = self
            .cyk()
            .zip(self.window.under(position))
            .and_then(|(cyk, (row, column))| self.shape().cell(row, column, cyk.word.len()));
        cell.into_iter().for_each(|cell| self.go_to(cell));
    }

    fn export(&self, _: &Work) -> Option<Document> {
        self.filled.current()?.0.document().ok()
    }
}
