//! Fills the matrix tile by tile, and in each tile the starts from right to left.
//!
//! For `A → B C`, wherever `B` has end `k` in row `i`, row `k` of `C` is ORed into row `i` of `A`. Everything here
//! is inlined into `fill`, so that `dispatch` can compile it once for each vector width.

use rustc_hash::FxHashMap;

use super::{Block, Column, EMPTY, Matrix, TILE, Tile};
use crate::model::{Budget, Grammar, Id, Outcome, Symbol, Var, limits};

#[inline(always)]
pub fn or(one: &Block, other: &Block) -> Block {
    let mut both = *one;
    for (word, other) in both.iter_mut().zip(other) {
        *word |= other;
    }
    both
}

#[inline(always)]
fn covers(block: &Block, other: &Block) -> bool {
    block.iter().zip(other).fold(0, |missing, (word, other)| missing | (other & !word)) == 0
}

/// The rules, indexed by their first right symbol.
struct Index {
    by_terminal: Vec<Vec<Var>>,
    /// For each `B`: each `C`, and all `A` with `A → B C`.
    by_first: Vec<Vec<(Var, Vec<Var>)>>,
}

impl Index {
    fn new(grammar: &Grammar) -> Index {
        let mut index = Index {
            by_terminal: vec![Vec::new(); grammar.terminals.len()],
            by_first: grammar.per_variable(Vec::new()),
        };
        let mut places = FxHashMap::default();
        for rule in &grammar.rules {
            match *rule.right {
                [Symbol::Terminal(terminal)] => index.by_terminal[terminal].push(rule.left),
                [Symbol::Variable(first), Symbol::Variable(second)] => {
                    let pairs = &mut index.by_first[first];
                    let place = *places.entry((first, second)).or_insert(pairs.len());
                    pairs.extend((place == pairs.len()).then(|| (second, Vec::new())));
                    pairs[place].1.push(rule.left);
                }
                _ => {}
            }
        }
        index
    }
}

/// The blocks of the start being filled.
struct Row {
    ends: Vec<Block>,
    /// The ends that have not yet been tried as splits.
    untried: Vec<Block>,
    touched: Vec<Var>,
    waiting: Vec<Var>,
}

impl Row {
    #[inline(always)]
    fn add(&mut self, variable: Var, block: &Block) {
        let old = self.ends[variable];
        if covers(&old, block) {
            return;
        }
        self.touched.extend(covers(&EMPTY, &old).then_some(variable));
        self.waiting.extend(covers(&EMPTY, &self.untried[variable]).then_some(variable));
        self.ends[variable] = or(&old, block);
        for word in 0..block.len() {
            self.untried[variable][word] |= block[word] & !old[word];
        }
    }
}

/// ORs into `found` the column's block for each split in `splits`, which lie in the given tile of starts.
/// It stops as soon as those starts have nothing more to give, which in dense matrices is almost at once.
#[inline(always)]
fn gather(found: &mut Block, splits: &Block, group: usize, column: &Column, top: usize) {
    let (filled, union) = &column.groups[group];
    let mut sum = *found;
    for word in 0..splits.len() {
        let mut bits = splits[word] & filled[word];
        if bits == 0 {
            continue;
        }
        if covers(&sum, union) {
            break;
        }
        let first = top - (group * TILE + word * 64);
        while bits != 0 {
            sum = or(&sum, &column.blocks[first - bits.trailing_zeros() as usize]);
            bits &= bits - 1;
        }
    }
    *found = sum;
}

#[inline(always)]
pub fn fill(matrix: &mut Matrix, budget: &Budget) -> Outcome<()> {
    let (grammar, length) = (matrix.grammar.clone(), matrix.len());
    let index = Index::new(&grammar);
    let mut row = Row {
        ends: grammar.per_variable(EMPTY),
        untried: grammar.per_variable(EMPTY),
        touched: Vec::new(),
        waiting: Vec::new(),
    };
    let mut bytes = 0;
    for number in (0..=length / TILE).filter(|_| length > 0) {
        if number > 0 {
            budget.report(format!("{} of {} symbols", limits::grouped(number * TILE), limits::grouped(length)));
        }
        let top = (length - 1).min((number + 1) * TILE - 1);
        let mut tile = Tile { top, columns: grammar.variables.ids().map(|_| None).collect() };
        bytes += size_of_val(&tile.columns[..]);
        for start in (0..=top).rev() {
            budget.tick_often(start)?;
            if (start + 1) / TILE == number {
                let mut block = EMPTY;
                block[(start + 1) % TILE / 64] = 1 << ((start + 1) % 64);
                for &variable in index.by_terminal.get(matrix.word[start].index()).into_iter().flatten() {
                    row.add(variable, &block);
                }
            }
            for &first in &matrix.active[start] {
                for (second, lefts) in &index.by_first[first] {
                    let Some(column) = &tile.columns[*second] else { continue };
                    let mut found = if let [only] = lefts[..] { row.ends[only] } else { EMPTY };
                    for (group, earlier) in matrix.tiles.iter().enumerate().skip(start / TILE) {
                        if !covers(&found, &column.groups[group].1)
                            && let Some(splits) = earlier.block(first, start)
                        {
                            gather(&mut found, splits, group, column, top);
                        }
                    }
                    for &left in lefts {
                        row.add(left, &found);
                    }
                }
            }
            while let Some(first) = row.waiting.pop() {
                let splits = std::mem::replace(&mut row.untried[first], EMPTY);
                for (second, lefts) in &index.by_first[first] {
                    let Some(column) = &tile.columns[*second] else { continue };
                    let mut found = if let [only] = lefts[..] { row.ends[only] } else { EMPTY };
                    gather(&mut found, &splits, number, column, top);
                    for &left in lefts {
                        row.add(left, &found);
                    }
                }
            }
            bytes += store(&mut row, &mut tile, number, start, &mut matrix.active[start]);
            limits::memory(bytes, "the CYK matrix")?;
        }
        tile.columns.iter_mut().flatten().for_each(|column| column.blocks.shrink_to_fit());
        matrix.tiles.push(tile);
    }
    Ok(())
}

/// Moves a finished row into the tile, and returns the bytes that this took.
#[inline(always)]
fn store(row: &mut Row, tile: &mut Tile, number: usize, start: usize, active: &mut Vec<Var>) -> usize {
    let (known, mut blocks) = (active.len(), 0);
    for variable in row.touched.drain(..) {
        let block = std::mem::replace(&mut row.ends[variable], EMPTY);
        let column = tile.columns[variable].get_or_insert_with(|| {
            blocks += 2 * (number + 1);
            Box::new(Column { blocks: Vec::new(), groups: vec![(EMPTY, EMPTY); number + 1] })
        });
        blocks += tile.top - start + 1 - column.blocks.len();
        column.blocks.resize(tile.top - start, EMPTY);
        column.blocks.push(block);
        let (filled, union) = &mut column.groups[start / TILE];
        filled[start % TILE / 64] |= 1 << (start % 64);
        *union = or(union, &block);
        if active[..known].binary_search(&variable).is_err() {
            active.push(variable);
        }
    }
    if active.len() > known {
        active.sort_unstable();
    }
    blocks * size_of::<Block>()
}
