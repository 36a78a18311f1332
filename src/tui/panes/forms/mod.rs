//! Every conversion, stage by stage.

mod choices;
mod practice;

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

pub(super) use choices::{pick_convention, pick_style, set_convention};

use super::{
    Effect, HINT, PLAY, PRACTISE, Pane, SCROLL, STOP_PRACTICE, VIEW, play_step, scroll, scrolled_sheet, shown, step,
    title,
};
use crate::explore::{Comparison, agreement};
use crate::model::{Budget, Outcome, Source, Stop};
use crate::report::answers::conversion::{Converted, listing};
use crate::report::{Answer, Block, Document, Line, Role, symbols};
use crate::session::format::Place;
use crate::transform::{Note, Plan, Target, convert};
use crate::tui::commands::{Command, Hint};
use crate::tui::widgets::{Frame, Painter};
use crate::tui::work::{Work, by_keyword};
use crate::tui::worker::Slot;
use practice::Practice;

const CHECKED_LENGTH: usize = 12;

/// A conversion with its pages, each for both views. The last page is the result.
struct Stages {
    converted: Converted,
    pages: Vec<[Document; 2]>,
}

#[derive(Default)]
pub struct Forms {
    place: Place,
    stages: Slot<Stages>,
    check: Slot<Line>,
    practice: Practice,
}

fn target(work: &Work) -> Target {
    by_keyword(Target::all(), Target::keyword, &work.choices.target).unwrap_or_default()
}

impl Stages {
    fn of(source: &Source, plan: &Plan, budget: &Budget) -> Outcome<Stages> {
        let converted = Converted { conversion: Arc::new(convert(source, plan, budget)?), with_steps: true };
        let stage = |stage: usize| {
            let ((name, what), working) = (converted.title(stage), converted.working(stage));
            let mut page = Document::default();
            page.heading(name)
                .table(converted.changes(stage))
                .gap()
                .text(Role::Dim.text(what))
                .gap()
                .append(working.clone());
            let mut own = Document::default();
            own.heading(name).text(what).gap();
            if working.blocks.is_empty() {
                own.text(Role::Dim.text("This stage needs no working. Its changes: v"))
            } else {
                own.append(working)
            };
            [page, own]
        };
        let mut result = Document::default();
        result.heading(if converted.conversion.stages.is_empty() { "Nothing to do" } else { "Result" });
        converted.notes().for_each(|note| _ = result.text(Role::Dim.text(format!("Note: {note}."))));
        result.append(listing(converted.conversion.result()));
        let pages = (0..converted.conversion.stages.len()).map(stage).chain([[result.clone(), result]]).collect();
        Ok(Stages { converted, pages })
    }

    fn last(&self) -> usize {
        self.pages.len() - 1
    }
}

fn check(before: &Source, after: &Source, drop_empty: bool, budget: &Budget) -> Outcome<Line> {
    Ok(
        match agreement(
            before,
            after,
            usize::from(drop_empty),
            CHECKED_LENGTH,
            &budget.within(Duration::from_millis(500)),
        ) {
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            Ok(Comparison::Different { word, in_first, .. }) => {
                text![Role::Warning.text(if in_first { "loses " } else { "also accepts " }), symbols::word(&word)]
            }
            Ok(Comparison::Unknown { checked: Some(length @ 1..) }) => text![
                Role::Dim.text(format!("same words{} up to length {length} ", if drop_empty { " but ε" } else { "" })),
                Role::Good.text("✓")
            ],
            _ => Role::Dim.text("too large to check by its words"),
        },
    )
}

impl Forms {
    fn is_practice(&self) -> bool {
        self.place.view == "practice"
    }

    /// The stage that practice is at, if the conversion has one.
    fn exercise(&self) -> Option<(Converted, usize)> {
        let stages = self.stages.current()?;
        Some((stages.converted.clone(), self.place.step.min(stages.last().checked_sub(1)?)))
    }
}

impl Pane for Forms {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }

    fn views(&self) -> &'static [&'static str] {
        &["changes", "working"]
    }

    fn sync(&mut self, source: &Source, work: &Work) {
        let key = (work.revision, work.recipe_key(), &work.choices.target, &work.choices.style);
        self.stages.want(&work.jobs, key, || {
            let (source, plan) =
                (source.clone(), Plan { target: target(work), recipe: work.recipe(), style: work.style() });
            move |budget| Stages::of(&source, &plan, budget)
        });
        let Some(stages) = self.stages.current() else { return self.check.wait() };
        self.place.step = self.place.step.min(stages.last());
        self.check.want(&work.jobs, key, || {
            let conversion = stages.converted.conversion.clone();
            let drop_empty = conversion.notes.contains(&Note::DroppedEmpty);
            move |budget| check(&conversion.input, conversion.result(), drop_empty, budget)
        });
        if let Some((converted, stage)) = self.exercise().filter(|_| self.is_practice()) {
            self.practice.sync(&converted, stage, &self.place.draft, key, work);
        }
    }

    fn draw(&mut self, painter: &mut Painter, area: Rect, work: &Work) -> Frame {
        let mut frame = Frame { title: title(target(work).title(), []), ..Frame::default() };
        let Some(stages) = shown(&self.stages, painter, area) else { return frame };
        let (at, last) = (self.place.step.min(stages.last()), stages.last());
        if let Some((converted, stage)) = self.exercise().filter(|_| self.is_practice()) {
            frame.title = title(target(work).title(), [format!("stage {} of {last}", stage + 1)]);
            let page = self.practice.page(&converted, stage, &self.place.draft);
            scrolled_sheet(painter, area, &page, &mut self.place);
            return frame;
        }
        frame.title = title(
            target(work).title(),
            [if at < last { format!("stage {} of {last}", at + 1) } else { "result".into() }],
        );
        frame.footer = self.check.current().cloned().into();
        scrolled_sheet(painter, area, &stages.pages[at][usize::from(self.place.view == "working")], &mut self.place);
        frame
    }

    fn hints(&self) -> &'static [Hint] {
        const STAGE: Hint = (&[Command::Left, Command::Right], "stage");
        if self.is_practice() {
            return &[(&[Command::Enter], "type your answer"), HINT, STAGE, STOP_PRACTICE, SCROLL];
        }
        if self.stages.last().is_some_and(|stages| self.place.step >= stages.last()) {
            return &[
                STAGE,
                (&[Command::Replace], "to editor"),
                (&[Command::Choose], "target"),
                (&[Command::Convention], "convention"),
                SCROLL,
            ];
        }
        &[
            STAGE,
            (&[Command::Choose], "target"),
            (&[Command::Convention], "convention"),
            VIEW,
            PRACTISE,
            (&[Command::Replace], "to editor"),
            SCROLL,
            (&[Command::DropEmpty], "drop ε"),
            PLAY,
        ]
    }

    fn act(&mut self, command: Command, work: &mut Work) -> Effect {
        let last = self.stages.current().map_or(super::FAR, Stages::last);
        match (command, self.exercise()) {
            (Command::Left | Command::Right | Command::Home | Command::End, _) => {
                let last = if self.is_practice() { last.saturating_sub(1) } else { last };
                let before = self.place.step;
                step(command, &mut self.place.step, last);
                (self.place.row, self.place.column) = (0, 0);
                if self.is_practice() && self.place.step != before {
                    self.place.draft.clear();
                }
            }
            (Command::Choose, _) => return choices::pick_target(work).into(),
            (Command::Convention, _) => return pick_convention(work).into(),
            (Command::DropEmpty, _) => {
                work.choices.drop_empty ^= true;
                self.place.draft.clear();
                return Effect::Say(
                    if work.choices.drop_empty {
                        "Conversions now drop ε from the language."
                    } else {
                        "Conversions now keep ε."
                    }
                    .into(),
                );
            }
            (Command::Replace, _) => {
                return self.stages.current().map_or(Effect::Nothing, |stages| {
                    Effect::ReplaceText(
                        stages.converted.conversion.before(stages.last().min(self.place.step + 1)).clone(),
                    )
                });
            }
            (Command::Practise, _) if self.is_practice() => self.place.view.clear(),
            (Command::Practise, None) => {
                return Effect::Say("There is no stage to practise. Choose another target: t".into());
            }
            (Command::Practise, Some((_, stage))) => {
                (self.place.view, self.place.step, self.place.row) = ("practice".into(), stage, 0)
            }
            (Command::Enter, Some((converted, stage))) if self.is_practice() => {
                return practice::ask(&converted, stage, &self.place.draft, work.look);
            }
            (Command::Hint, _) if self.is_practice() => self.practice.hints += 1,
            _ => scroll(command, &mut self.place.row, &mut self.place.column),
        }
        Effect::Nothing
    }

    fn answer(&mut self, command: Command, reply: &str, work: &mut Work) -> Effect {
        if command == Command::Enter {
            self.place.draft = reply.into();
            return Effect::Nothing;
        }
        (self.place.step, self.place.row) = (0, 0);
        self.place.draft.clear();
        if command == Command::Convention {
            set_convention(reply, work)
        } else {
            choices::set_target(reply, work)
        }
        Effect::Nothing
    }

    fn play(&mut self, is_first: bool) -> bool {
        self.place.row = 0;
        !self.is_practice() && play_step(&mut self.place.step, self.stages.current().map_or(0, Stages::last), is_first)
    }

    /// A stage, or from the result's page the whole conversion.
    fn export(&self, _: &Work) -> Option<Document> {
        let stages = self.stages.current()?;
        if self.place.step >= stages.last() {
            return stages.converted.document().ok();
        }
        let mut page = stages.pages[self.place.step][0].clone();
        page.add(Block::Picture(stages.converted.conversion.before(self.place.step + 1).clone()));
        Some(page)
    }
}
