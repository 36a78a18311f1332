//! All configurations that are alive after each number of moves.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Configuration, Runner};
use crate::model::{Budget, Outcome, Stack, StackSymbol, Stacks, Term};

/// A view for reading, so both are small. No verdict depends on them.
const WIDEST: usize = 500;
const DEEPEST: usize = 2_000;

pub struct Levels {
    pub levels: Vec<Vec<Configuration>>,
    /// The first level that had more configurations than are kept.
    pub cut_from: Option<usize>,
    pub stacks: Stacks<StackSymbol>,
}

impl Levels {
    /// Up to `depth` moves, or until no configuration is left.
    pub fn new(runner: &Runner, word: &[Term], depth: usize, budget: &Budget) -> Outcome<Levels> {
        let mut found = Levels { levels: Vec::new(), cut_from: None, stacks: Stacks::default() };
        // Equal stacks get equal handles, so that equal configurations are listed once.
        let mut known = FxHashMap::default();
        let mut push = |stacks: &mut Stacks<StackSymbol>, under: Stack, string: &[StackSymbol]| {
            string
                .iter()
                .rev()
                .fold(under, |under, &top| *known.entry((under, top)).or_insert_with(|| stacks.push(under, top)))
        };
        let stack = push(&mut found.stacks, Stack::EMPTY, &runner.pda.stack);
        let mut level = vec![Configuration { state: runner.pda.start, read: 0, stack }];
        while !level.is_empty() && found.levels.len() <= depth.min(DEEPEST) {
            budget.poll()?;
            let mut next = IndexSet::new();
            for &at in &level {
                for step in runner.applicable(at, &found.stacks, word).into_iter().map(|step| &runner.pda.moves[step]) {
                    if next.len() == WIDEST {
                        found.cut_from.get_or_insert(found.levels.len() + 1);
                        break;
                    }
                    let under = found.stacks.under(at.stack, step.pop.len());
                    next.insert(Configuration {
                        state: step.to,
                        read: at.read + step.read.len(),
                        stack: push(&mut found.stacks, under, &step.push),
                    });
                }
            }
            found.levels.push(std::mem::replace(&mut level, next.into_iter().collect()));
        }
        Ok(found)
    }
}
