//! The student types the next stage, and has it checked.

use std::hash::Hash;
use std::time::Duration;

use super::super::{Effect, Watch};
use crate::explore::{Attempt, Comparison, Flaw, check_stage};
use crate::model::{Budget, Outcome, limits};
use crate::notation::{self, Options, print};
use crate::report::answers::conversion::{Converted, entry, listing};
use crate::report::answers::reasons;
use crate::report::{Document, Line, Look, Role, symbols};
use crate::transform::Mark;
use crate::tui::overlay::Overlay;
use crate::tui::work::Work;
use crate::tui::worker::Slot;

#[derive(Default)]
pub struct Practice {
    /// How often help was asked for: first a hint, then the answer.
    pub hints: usize,
    stage: Watch,
    verdict: Slot<Line>,
}

pub fn ask(converted: &Converted, stage: usize, draft: &str, look: Look) -> Effect {
    if converted.conversion.stages[stage].changes.len() > limits::EDITOR_LINES {
        return Effect::Say("This stage is too large to type. Practise on a smaller source.".into());
    }
    let start =
        if draft.is_empty() { print::source(converted.conversion.before(stage), look.empty()) } else { draft.into() };
    Overlay::compose(converted.title(stage).0, &start)
        .with_intro(Role::Dim.text("Change this into the stage's result. Esc checks it."))
        .into()
}

fn verdict(converted: &Converted, stage: usize, draft: &str, budget: &Budget) -> Outcome<Line> {
    let (reading, own) = (notation::read(draft, &Options::default()), &converted.conversion.stages[stage]);
    let wrong = |why: Line| text![Role::Bad.text("✗ not yet: "), why];
    let Some(attempt) = &reading.source else {
        return Ok(wrong(reading.diagnostics.first().map(|found| found.message.clone().into()).into()));
    };
    Ok(match check_stage(&converted.conversion, stage, attempt, &budget.within(Duration::from_secs(1)))? {
        Attempt::Flawed(Flaw::OtherKind) => wrong(format!("this stage gives a {}", own.result.kind()).into()),
        Attempt::Flawed(Flaw::OtherAcceptance) => wrong("it does not accept in the way that the stage asks for".into()),
        Attempt::Flawed(Flaw::Unchanged) => wrong("this is still what the stage starts from".into()),
        Attempt::Flawed(Flaw::Rule(rule, step)) => wrong(text![
            attempt.as_grammar().map(|grammar| symbols::rule(grammar, &rule)),
            " may not stay. ",
            reasons::step(step).1
        ]),
        Attempt::InForm(Comparison::Different { word, in_first, .. }) => wrong(text![
            "the form is right, but you ",
            if in_first { "gain " } else { "lose " },
            "the word ",
            symbols::word(&word)
        ]),
        Attempt::InForm(Comparison::Equal(_)) => {
            text![Role::Good.text("✓ right"), ": the form is as asked, and the language is proved the same"]
        }
        Attempt::InForm(Comparison::Unknown { checked }) => text![
            Role::Good.text("✓ right in form"),
            format!("; no word differs up to length {}, but that is no proof", checked.unwrap_or(0))
        ],
    })
}

impl Practice {
    pub fn sync(&mut self, converted: &Converted, stage: usize, draft: &str, key: impl Hash + Copy, work: &Work) {
        if self.stage.changed((key, stage)) {
            self.hints = 0;
        }
        if draft.is_empty() {
            return self.verdict.wait();
        }
        self.verdict.want(&work.jobs, (key, stage, draft), || {
            let (converted, draft) = (converted.clone(), draft.to_owned());
            move |budget| verdict(&converted, stage, &draft, budget)
        });
    }

    pub fn page(&self, converted: &Converted, stage: usize, draft: &str) -> Document {
        let ((name, what), own) = (converted.title(stage), &converted.conversion.stages[stage]);
        let mut page = Document::default();
        page.heading(format!("Your turn: {}{}", name[..1].to_lowercase(), &name[1..]));
        page.text(self.verdict.current().cloned().unwrap_or(Role::Dim.text(if draft.is_empty() {
            "Type the result of this stage: Enter"
        } else {
            "checking…"
        })));
        match self.hints {
            0 => {}
            1 => {
                let first = own.changes.iter().find(|change| change.mark == Mark::Removed).map(|change| {
                    text![" Begin with ", entry(&change.entry, &own.result), ": ", converted.reason(stage, change), "."]
                });
                page.text(text![Role::Accent.text("Hint: "), what, first]).append(converted.working(stage));
            }
            _ => _ = page.heading("The answer").table(converted.changes(stage)),
        }
        page.heading("It starts from").append(listing(converted.conversion.before(stage)));
        page
    }
}
