//! The pumping lemma: the split that a parse tree gives, and the game over all splits.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Decider;
use crate::model::{Budget, Grammar, NodeId, Outcome, Stop, Term, Tree, limits};
use crate::parse::Forest;

/// Where `v`, `w`, `x` and `y` begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cuts(pub [usize; 4]);

impl Cuts {
    /// `u`, `v`, `w`, `x` and `y`.
    pub fn parts(self, word: &[Term]) -> [&[Term]; 5] {
        let [v, w, x, y] = self.0;
        [&word[..v], &word[v..w], &word[w..x], &word[x..y], &word[y..]]
    }

    pub fn pumped(self, word: &[Term], times: usize) -> Outcome<Vec<Term>> {
        let [u, v, w, x, y] = self.parts(word);
        limits::at_most(
            times.saturating_mul(v.len() + x.len()).saturating_add(u.len() + w.len() + y.len()),
            limits::WORD_SYMBOLS,
            "the pumped word",
            "symbols",
            "pump less",
        )?;
        Ok([u, &v.repeat(times), w, &x.repeat(times), y].concat())
    }
}

/// Two nodes of one variable, one under the other.
pub struct Pumping {
    pub tree: Tree,
    pub upper: NodeId,
    pub lower: NodeId,
    pub cuts: Cuts,
}

impl Pumping {
    /// From the first of the forest's trees that has a split; a few are tried.
    pub fn find(forest: &Forest, budget: &Budget) -> Outcome<Option<Pumping>> {
        for index in 0..50u32 {
            let Some(tree) = forest.tree(&index.into(), budget)? else { break };
            if let Some(found) = Pumping::in_tree(tree) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The repeat with the shortest `vwx`.
    fn in_tree(tree: Tree) -> Option<Pumping> {
        let spans = tree.spans();
        let mut above: FxHashMap<_, Vec<NodeId>> = FxHashMap::default();
        let (mut best, mut waiting) = (None, vec![(Tree::ROOT, false)]);
        while let Some((node, leaving)) = waiting.pop() {
            let path = above.entry(tree.symbol(node)).or_default();
            if leaving {
                path.pop();
            } else if tree.is_expanded(node) {
                let repeat = path
                    .last()
                    .filter(|&&upper| spans[upper] != spans[node])
                    .map(|&upper| (spans[upper].len(), upper, node));
                best = best.into_iter().chain(repeat).min();
                path.push(node);
                waiting.extend([(node, true)].into_iter().chain(tree.children(node).map(|child| (child, false))));
            }
        }
        let (_, upper, lower) = best?;
        Some(Pumping {
            tree,
            upper,
            lower,
            cuts: Cuts([spans[upper].start, spans[lower].start, spans[lower].end, spans[upper].end]),
        })
    }

    /// The tree of the pumped word, and the nodes at which its repeats begin, ending with the innermost part.
    pub fn pumped_tree(&self, times: usize) -> (Tree, Vec<NodeId>) {
        let mut tree = Tree::new(self.tree.symbol(Tree::ROOT));
        let (mut joints, mut waiting) = (Vec::new(), vec![(Tree::ROOT, Tree::ROOT)]);
        while let Some((new, mut old)) = waiting.pop() {
            if old == self.upper || old == self.lower {
                old = if joints.len() < times { self.upper } else { self.lower };
                joints.push(new);
            }
            if self.tree.is_expanded(old) {
                waiting.extend(tree.expand(new, &self.tree.right_side(old)).zip(self.tree.children(old)));
            }
        }
        (tree, joints)
    }
}

/// `b^(v+1)` for `v` variables and right sides of up to `b` symbols, with `b` and `v + 1`. The grammar must have no useless rule.
pub fn pumping_constant(useful: &Grammar) -> (Option<BigUint>, usize, usize) {
    let base = useful.rules.iter().map(|rule| rule.right.len()).max().unwrap_or(0).max(2);
    let exponent = useful.used_variables().len() + 1;
    ((exponent < 40).then(|| BigUint::from(base).pow(exponent as u32)), base, exponent)
}

/// The splits whose `vwx` touches the same blocks of equal symbols: one case of a proof on paper.
pub struct Case {
    /// The first and the last block that `vwx` touches.
    pub blocks: [Range<usize>; 2],
    pub splits: usize,
    pub survivors: usize,
    /// The values of `i` that defeat every split of the case.
    pub defeated_by: Vec<usize>,
    /// A survivor if there is one, else any split with an `i` that defeats it.
    pub example: (Cuts, Option<usize>),
}

pub struct Game {
    pub splits: usize,
    pub survivors: Vec<Cuts>,
    pub cases: Vec<Case>,
}

impl Game {
    const TIMES: [usize; 4] = [0, 2, 3, 4];
    const MOST_SPLITS: usize = 2_000_000;

    pub fn play(decider: &Decider, word: &[Term], bound: usize, budget: &Budget) -> Outcome<Game> {
        if bound == 0 || word.len() < bound {
            return Err(Stop::Refused(format!(
                "the lemma needs a bound of at least 1, and a word at least that long; this one has {} symbols and the bound is {bound}",
                word.len()
            )));
        }
        let per_length =
            |length: usize| (word.len() + 1 - length).saturating_mul((length + 1).saturating_mul(length + 2) / 2 - 1);
        limits::at_most(
            (1..=bound).map(per_length).fold(0, usize::saturating_add),
            Game::MOST_SPLITS,
            "the game",
            "splits",
            "take a smaller bound or a shorter word",
        )?;
        if !decider.accepts(word, budget)? {
            return Err(Stop::Refused(
                "the word is not in the language, so pumping it shows nothing; pick one that is".into(),
            ));
        }
        let mut blocks: Vec<Range<usize>> = Vec::new();
        for run in word.chunk_by(PartialEq::eq) {
            blocks.extend(std::iter::repeat_n(blocks.len()..blocks.len() + run.len(), run.len()));
        }
        let (mut game, mut cases, mut known) =
            (Game { splits: 0, survivors: Vec::new(), cases: Vec::new() }, BTreeMap::new(), FxHashMap::default());
        let spans = (0..word.len()).flat_map(|v| (v + 1..=word.len().min(v + bound)).map(move |y| (v, y)));
        for cuts @ Cuts([v, w, x, y]) in
            spans.flat_map(|(v, y)| (v..=y).flat_map(move |w| (w..=y).map(move |x| Cuts([v, w, x, y]))))
        {
            if v == w && x == y {
                continue;
            }
            game.splits += 1;
            budget.tick_often(game.splits)?;
            if known.len() * word.len() > 10_000_000 {
                known.clear();
            }
            let mut defeats = Vec::new();
            for times in Game::TIMES {
                let pumped = cuts.pumped(word, times)?;
                let accepted =
                    known.get(&pumped).map_or_else(|| decider.accepts(&pumped, budget), |&accepted| Ok(accepted))?;
                known.insert(pumped, accepted);
                defeats.extend((!accepted).then_some(times));
            }
            let new = || Case {
                blocks: [blocks[v].clone(), blocks[y - 1].clone()],
                splits: 0,
                survivors: 0,
                defeated_by: Game::TIMES.to_vec(),
                example: (cuts, defeats.first().copied()),
            };
            let case = cases.entry((blocks[v].start, blocks[y - 1].start)).or_insert_with(new);
            case.splits += 1;
            case.defeated_by.retain(|times| defeats.contains(times));
            if defeats.is_empty() {
                case.survivors += 1;
                game.survivors.push(cuts);
            }
            if case.example.1.is_some()
                && (defeats.is_empty() || (v < w && x < y && case.example.0.parts(word)[1].is_empty()))
            {
                case.example = (cuts, defeats.first().copied());
            }
        }
        game.cases = cases.into_values().collect();
        Ok(game)
    }
}
