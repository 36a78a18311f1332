//! The determinism test for automata.

use rustc_hash::FxHashMap;

use crate::model::{Budget, Outcome, Pda};

/// Two moves that can apply at once: from one state, with reads and pops of which one is a prefix of the other.
pub fn clash(pda: &Pda, budget: &Budget) -> Outcome<Option<(usize, usize)>> {
    fn overlap<T: PartialEq>(one: &[T], other: &[T]) -> bool {
        one.starts_with(other) || other.starts_with(one)
    }
    // Each move is filed under its own read and pop; a clash is then found by looking up prefixes.
    let mut by_read: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (index, step) in pda.moves.iter().enumerate() {
        by_read.entry((step.from, &step.read[..])).or_default().push(index);
    }
    for moves in by_read.values_mut() {
        moves.sort_by_key(|&index| &pda.moves[index].pop);
    }
    for (index, step) in pda.moves.iter().enumerate() {
        budget.poll()?;
        for moves in (0..=step.read.len()).filter_map(|read| by_read.get(&(step.from, &step.read[..read]))) {
            for popped in 0..=step.pop.len() {
                let from = moves.partition_point(|&other| pda.moves[other].pop[..] < step.pop[..popped]);
                let mut near = moves[from..].iter().take(2);
                if let Some(&other) = near.find(|&&other| other != index && overlap(&pda.moves[other].pop, &step.pop)) {
                    return Ok(Some((index.min(other), index.max(other))));
                }
            }
        }
    }
    Ok(None)
}
