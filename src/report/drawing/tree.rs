//! Lays a parse tree out from the top down.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Canvas;
use crate::model::{Grammar, NodeId, Tree};
use crate::report::{Line, Look, Role, symbols};

/// Which nodes hide their children. What does not fit is folded too.
pub struct Folds<'a> {
    pub top: NodeId,
    pub most_nodes: usize,
    pub most_depth: usize,
    pub is_folded: &'a dyn Fn(NodeId) -> bool,
    /// The children of a node that is not grown yet get their room, but are not drawn.
    pub is_grown: &'a dyn Fn(NodeId) -> bool,
}

impl Folds<'_> {
    /// The nodes that show their children, parents first.
    pub fn open_nodes(&self, tree: &Tree) -> Vec<NodeId> {
        let (mut open, mut shown, mut waiting) = (Vec::new(), 1, VecDeque::from([(self.top, 0)]));
        while let Some((node, depth)) = waiting.pop_front() {
            let children = tree.children(node);
            if tree.is_expanded(node)
                && !(self.is_folded)(node)
                && depth < self.most_depth
                && shown + children.len() <= self.most_nodes
            {
                shown += children.len();
                open.push(node);
                waiting.extend(children.map(|child| (child, depth + 1)));
            }
        }
        open
    }
}

/// The node's symbol, with `…` if it hides its children.
pub fn node_label(tree: &Tree, grammar: &Grammar, node: NodeId, is_open: bool) -> Line {
    text![
        symbols::symbol(grammar, tree.symbol(node)),
        (tree.is_expanded(node) && !is_open).then(|| Role::Dim.text("…"))
    ]
}

pub struct TreeDrawing {
    pub canvas: Canvas,
    /// The middle column and the row of each node that is drawn.
    pub places: FxHashMap<NodeId, (usize, usize)>,
}

impl TreeDrawing {
    /// `label` is given each node and whether its children are drawn.
    pub fn new(tree: &Tree, folds: &Folds, look: Look, label: impl Fn(NodeId, bool) -> Line) -> TreeDrawing {
        TreeDrawing::with_gap(2, tree, folds, look, label)
    }

    /// With `gap` columns between subtrees.
    pub fn with_gap(
        gap: usize,
        tree: &Tree,
        folds: &Folds,
        look: Look,
        label: impl Fn(NodeId, bool) -> Line,
    ) -> TreeDrawing {
        let open = folds.open_nodes(tree);
        let is_open: FxHashSet<NodeId> = open.iter().copied().collect();
        let drawn = || [folds.top].into_iter().chain(open.iter().flat_map(|&node| tree.children(node)));
        let mut labels: FxHashMap<NodeId, Line> =
            drawn().map(|node| (node, look.apply(label(node, is_open.contains(&node))))).collect();
        let empty = look.apply(Role::Dim.text("ε"));
        // For each subtree: its width, the column of its root, and the room before its first child.
        let mut boxes: FxHashMap<NodeId, (usize, usize, usize)> = labels
            .iter()
            .map(|(&node, line)| (node, (line.width().max(1), line.width().saturating_sub(1) / 2, 0)))
            .collect();
        for &node in open.iter().rev() {
            let (mut width, mut middles) = (0, Vec::new());
            for child in tree.children(node) {
                middles.push(width + boxes[&child].1);
                width += boxes[&child].0 + gap;
            }
            let (width, middle) = match middles.len() {
                0 => (empty.width(), (empty.width() - 1) / 2),
                count if count % 2 == 1 => (width - gap, middles[count / 2]),
                count => (width - gap, (middles[count / 2 - 1] + middles[count / 2]) / 2),
            };
            let (own_width, own_middle, _) = boxes[&node];
            let room = own_middle.saturating_sub(middle);
            boxes.insert(node, ((room + width).max(room + middle + own_width - own_middle), room + middle, room));
        }
        let mut drawing = TreeDrawing { canvas: Canvas::default(), places: FxHashMap::default() };
        drawing.places.insert(folds.top, (boxes[&folds.top].1, 0));
        for &node in open.iter().filter(|&&node| (folds.is_grown)(node)) {
            let ((x, y), (_, middle, room)) = (drawing.places[&node], boxes[&node]);
            let (mut left, mut columns) = (x - middle + room, Vec::new());
            for child in tree.children(node) {
                columns.push(left + boxes[&child].1);
                drawing.places.insert(child, (left + boxes[&child].1, y + 2));
                left += boxes[&child].0 + gap;
            }
            if columns.is_empty() {
                drawing.canvas.put(x - (empty.width() - 1) / 2, y + 2, empty.clone());
                columns.push(x);
            }
            drawing.canvas.put(columns[0], y + 1, Role::Dim.text(branches(x, &columns)));
        }
        for (node, &(x, y)) in &drawing.places {
            let line = labels.remove(node).unwrap_or_default();
            drawing.canvas.put(x - line.width().saturating_sub(1) / 2, y, line);
        }
        drawing
    }
}

fn branches(parent: usize, children: &[usize]) -> String {
    let (first, last) = (children[0], children[children.len() - 1]);
    let sign = |x: usize| match (x == parent, children.binary_search(&x).is_ok()) {
        _ if first == last => '│',
        _ if x == first => '┌',
        _ if x == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    (first..=last).map(sign).collect()
}
