//! A word in just one of two languages, a proof that there is none, or how far the search went.

use std::sync::Arc;
use std::time::Duration;

use super::ambiguity::{is_shortest, undecided, unless_shortest};
use super::check::Checked;
use super::run::{Machine, RunAnswer};
use crate::explore::{Comparison, Decider, Equal};
use crate::model::{Budget, Outcome, Source, Word};
use crate::parse::Parser;
use crate::report::json::{self, Json};
use crate::report::{Answer, Block, Document, Line, Role, Verdict, symbols};
use crate::transform::Style;

pub struct Compared {
    pub finding: Comparison,
    /// What to call the two sides, such as "the first".
    pub names: [&'static str; 2],
    evidence: Document,
}

pub fn reason(proof: Equal) -> &'static str {
    match proof {
        Equal::SameRules => "once simplified, they have the same rules up to renaming",
        Equal::SameSet => "they are the same set",
        Equal::Finite => "both are finite, and have the same words",
        Equal::Regular => "both are regular, and their deterministic automata agree",
        Equal::Matched => "their variables can be matched up, terminal by terminal",
    }
}

impl Compared {
    pub fn of(
        finding: Comparison,
        sources: [&Source; 2],
        names: [&'static str; 2],
        budget: &Budget,
    ) -> Outcome<Compared> {
        let mut evidence = Document::default();
        if let Comparison::Different { word, in_first, .. } = &finding {
            let (owner, budget) = (usize::from(!in_first), budget.without_deadline().within(Duration::from_secs(2)));
            let rejection =
                |source: &Source| Checked::of(&Decider::new(source, &budget)?, word.over(source.terminals()), &budget);
            if let Some(checked) = Budget::attempt(rejection(sources[1 - owner]))? {
                evidence.text(text![format!("In {}: ", names[1 - owner]), checked.detail()]);
            }
            evidence.gap().append(Budget::attempt(tree_or_run(sources[owner], word, &budget))?.unwrap_or_default());
        }
        Ok(Compared { finding, names, evidence })
    }

    pub fn headline(&self) -> Line {
        match &self.finding {
            Comparison::Different { word, in_first, checked } => {
                text![
                    Role::Bad.text("✗ different"),
                    ": ",
                    symbols::word(word),
                    format!(" is only in {}", self.names[usize::from(!in_first)]),
                    unless_shortest(word.len(), *checked)
                ]
            }
            Comparison::Equal(proof) => text![Role::Good.text("✓ equal"), ": ", reason(*proof)],
            Comparison::Unknown { checked } => undecided("difference", *checked),
        }
    }
}

fn tree_or_run(source: &Source, word: &Word, budget: &Budget) -> Outcome<Document> {
    let (mut document, word) = (Document::default(), word.over(source.terminals()));
    match source {
        Source::Grammar(grammar) => {
            if let Ok(forest) = Parser::new(grammar).forest(&word.symbols, budget)? {
                document.add(Block::Tree(Arc::new(forest.first_tree(budget)?), grammar.clone(), None));
            }
        }
        Source::Pda(_) => {
            _ = document.table(
                RunAnswer::of(Arc::new(Machine::of(source, Style::TopDown, budget)?), Arc::new(word), &[], budget)?
                    .table(symbols::SHOWN),
            )
        }
        _ => {}
    }
    Ok(document)
}

impl Answer for Compared {
    fn document(&self) -> Outcome<Document> {
        let mut document = Document::from(self.headline());
        document.append(self.evidence.clone()).blocks.pop_if(|last| matches!(last, Block::Gap));
        Ok(document)
    }

    fn json(&self) -> Outcome<Json> {
        Ok(match &self.finding {
            Comparison::Different { word, in_first, checked } => {
                object! { "verdict": "different", "word": json::word(word, &word.symbols), "only_in": if *in_first { "first" } else { "second" }, "shortest": is_shortest(word.len(), *checked) }
            }
            Comparison::Equal(proof) => object! { "verdict": "equal", "reason": reason(*proof) },
            Comparison::Unknown { checked } => {
                object! { "verdict": "unknown", "checked_length": checked.map_or(-1, |length| length as i64) }
            }
        })
    }

    fn verdict(&self) -> Verdict {
        match self.finding {
            Comparison::Different { .. } => Verdict::No,
            Comparison::Equal(_) => Verdict::Yes,
            Comparison::Unknown { .. } => Verdict::Undecided,
        }
    }
}
