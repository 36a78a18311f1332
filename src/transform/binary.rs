//! Splits long rules into pairs. Rules that end alike share their new variables.

use rustc_hash::FxHashMap;

use super::rewrite::Rewrite;
use super::{Reason, Stage, Step};
use crate::model::{Budget, Grammar, Outcome, Symbol, Var};

pub fn split(grammar: &Grammar, budget: &Budget) -> Outcome<Stage> {
    let mut out = Rewrite::of(grammar, budget);
    let mut known: FxHashMap<[Symbol; 2], Var> = FxHashMap::default();
    let mut names = (1..)
        .map(|number| format!("X{number}"))
        .filter(|name| grammar.variables.get(name).is_none() && grammar.terminals.get(name).is_none());
    for rule in &grammar.rules {
        let right = &rule.right;
        if right.len() <= 2 {
            out.keep(rule)?;
            continue;
        }
        // `rest` stands for the symbols from position `shared` on.
        let (mut shared, mut rest) = (right.len() - 1, right[right.len() - 1]);
        while let Some(&variable) = known.get(&[right[shared - 1], rest]).filter(|_| shared > 1) {
            (shared, rest) = (shared - 1, variable.into());
        }
        let mut lefts = vec![rule.left];
        lefts.extend(names.by_ref().take(shared - 1).map(|name| out.new.variables.intern(&name)));
        out.remove(rule, Reason::TooLong(right.len()));
        for (at, &left) in lefts.iter().enumerate() {
            let pair = [right[at], lefts.get(at + 1).map_or(rest, |&next| next.into())];
            if at == 0 {
                out.add(left, pair, Reason::Part("its first symbol, then the rest"))?;
            } else {
                known.insert(pair, left);
                out.add(left, pair, Reason::StandsForRest(left, rule.clone(), at))?;
            }
        }
    }
    Ok(out.finish(Step::Pairs, None))
}
