//! The left-corner construction, which removes left recursion in polynomial size.
//!
//! A new variable `A/B` derives what is left of an `A` once a `B` has been found at its left edge. The input has
//! no unit cycles, and no ε-rule but for a start that is on no right side.

use indexmap::IndexMap;

use super::rewrite::Rewrite;
use super::{Reason, Stage, Step};
use crate::analysis::recursion::left_corners;
use crate::model::{Budget, Grammar, Outcome, Rule, Symbol, Var};

/// Looks only through left-recursive corners, so that the other rules stay as they are.
pub fn within_cycles(grammar: &Grammar, budget: &Budget) -> Outcome<Stage> {
    let corners = left_corners(grammar);
    transform(grammar, |goal, corner| corners.together(goal, corner), budget)
}

/// Looks through every corner, so that all rules of the old variables begin with a terminal.
pub fn everywhere(grammar: &Grammar, budget: &Budget) -> Outcome<Stage> {
    transform(grammar, |_, _| true, budget)
}

fn transform(grammar: &Grammar, looks_through: impl Fn(Var, Var) -> bool, budget: &Budget) -> Outcome<Stage> {
    let by_left = grammar.by_left();
    let mut out = Rewrite::of(grammar, budget);
    let mut goals = indexmap::IndexSet::from([grammar.start]);
    let mut next = 0;
    while let Some(&goal) = goals.get_index(next) {
        next += 1;
        let corner_of = |rule: &Rule| rule.leading_variable().filter(|&corner| looks_through(goal, corner));
        // The goal has a variable `goal/goal` only if it is its own corner.
        let mut rests: IndexMap<Var, Option<Var>> = IndexMap::from([(goal, None)]);
        let mut rules: Vec<&Rule> = Vec::new();
        let mut done = 0;
        while let Some((&inner, _)) = rests.get_index(done) {
            done += 1;
            for rule in by_left[inner].iter().map(|&rule| &grammar.rules[rule]) {
                rules.push(rule);
                if let Some(corner) = corner_of(rule) {
                    let name = || format!("{}/{}", grammar.name(goal), grammar.name(corner));
                    rests.entry(corner).or_default().get_or_insert_with(|| out.new.fresh_variable(&name()));
                }
            }
        }
        for rule in rules {
            let (left, body, reason) = match corner_of(rule) {
                Some(corner) => {
                    (rests[&corner].unwrap_or(goal), &rule.right[1..], Reason::Climbs { from: corner, to: rule.left })
                }
                None => (goal, &rule.right[..], Reason::Corner { goal, corner: rule.left }),
            };
            goals.extend(body.iter().filter_map(|symbol| symbol.variable()));
            if rule.left == goal && left == goal {
                out.keep(rule)?;
            } else if rule.left == goal {
                out.remove(rule, Reason::BeginsWith(rule.leading_variable().unwrap_or(goal)));
                out.add(left, body, reason.clone())?;
            }
            if let Some(rest) = rests[&rule.left] {
                out.add(left, [body, &[Symbol::from(rest)]].concat(), reason)?;
            }
        }
    }
    for rule in grammar.rules.iter().filter(|rule| !goals.contains(&rule.left)) {
        out.remove(rule, Reason::Unreachable(rule.left));
    }
    Ok(out.finish(Step::LeftCorner, None))
}
