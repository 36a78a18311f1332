//! Gives terminals variables of their own, where a normal form wants variables.

use indexmap::IndexMap;

use super::rewrite::Rewrite;
use super::{Reason, Stage, Step};
use crate::model::{Budget, Grammar, Outcome, Symbol};

/// For Chomsky's form: every terminal in a rule of two or more symbols.
pub fn isolate(grammar: &Grammar, budget: &Budget) -> Outcome<Stage> {
    replace_from(grammar, 0, Step::Terminals, budget)
}

/// For Greibach's form: every terminal but a rule's first symbol.
pub fn isolate_later(grammar: &Grammar, budget: &Budget) -> Outcome<Stage> {
    replace_from(grammar, 1, Step::LaterTerminals, budget)
}

fn replace_from(grammar: &Grammar, first: usize, step: Step, budget: &Budget) -> Outcome<Stage> {
    let mut out = Rewrite::of(grammar, budget);
    let mut stand_ins = IndexMap::new();
    for rule in &grammar.rules {
        if rule.right.len() < 2 || rule.right[first..].iter().all(|symbol| symbol.variable().is_some()) {
            out.keep(rule)?;
            continue;
        }
        let mut right = rule.right.to_vec();
        for symbol in &mut right[first..] {
            if let Symbol::Terminal(terminal) = *symbol {
                let fresh = || out.new.fresh_variable(&format!("T_{}", grammar.name(terminal)));
                *symbol = Symbol::Variable(*stand_ins.entry(terminal).or_insert_with(fresh));
            }
        }
        out.remove(rule, Reason::MixedTerminal);
        out.add(rule.left, right, Reason::TerminalsReplaced)?;
    }
    for (terminal, variable) in stand_ins {
        out.add(variable, [terminal.into()], Reason::StandsFor(variable, [terminal.into()].into()))?;
    }
    Ok(out.finish(step, None))
}
