//! A tree on the screen, with a cursor and folds. Of a large tree only the part under one node is laid out.

use std::hash::Hash;

use ratatui::layout::{Position, Rect};

use crate::explore::Derivation;
use crate::model::{Grammar, NodeId, Tree};
use crate::report::drawing::{Folds, TreeDrawing, node_label};
use crate::report::{Line, Look, Role};
use crate::session::format::Place;
use crate::tui::commands::Command;
use crate::tui::widgets::{Painter, Window};
use crate::tui::worker::key_of;

const MOST_NODES: usize = 600;
const MOST_DEPTH: usize = 40;

#[derive(Default)]
pub struct TreeView {
    /// With what it was made for.
    drawing: Option<(u64, TreeDrawing)>,
    /// The node that is drawn as the root.
    top: NodeId,
    window: Window,
}

fn folds<'a>(top: NodeId, is_folded: &'a dyn Fn(NodeId) -> bool, is_grown: &'a dyn Fn(NodeId) -> bool) -> Folds<'a> {
    Folds { top, most_nodes: MOST_NODES, most_depth: MOST_DEPTH, is_folded, is_grown }
}

impl TreeView {
    fn laid_out(&mut self, key: impl Hash, look: Look, make: impl FnOnce() -> TreeDrawing) -> &TreeDrawing {
        let key = key_of((key, look.ascii, look.lambda));
        self.drawing.take_if(|(own, _)| *own != key);
        &self.drawing.get_or_insert_with(|| (key, make())).1
    }

    /// Lays the tree out from a node under which `focus` is visible.
    fn around(
        &mut self,
        tree: &Tree,
        focus: NodeId,
        key: impl Hash + Copy,
        look: Look,
        make: impl Fn(NodeId) -> TreeDrawing,
    ) {
        let above = |levels: usize| {
            std::iter::successors(Some(focus), |&node| tree.parent(node)).take(levels + 1).last().unwrap_or(focus)
        };
        let own = if self.top < tree.size() && tree.size() > MOST_DEPTH { self.top } else { Tree::ROOT };
        for top in [own, above(MOST_DEPTH / 4), above(1), focus] {
            self.top = top;
            if self.laid_out((key, top), look, || make(top)).places.contains_key(&focus) {
                return;
            }
        }
    }

    fn paint(&mut self, painter: &mut Painter, area: Rect, focus: Option<NodeId>) -> Rect {
        let Some((_, drawing)) = &self.drawing else { return area };
        self.window.canvas(painter, area, &drawing.canvas, focus.and_then(|node| drawing.places.get(&node).copied()))
    }

    pub fn draw(
        &mut self,
        painter: &mut Painter,
        area: Rect,
        (tree, grammar): (&Tree, &Grammar),
        place: &mut Place,
        key: impl Hash + Copy,
    ) {
        let (look, cursor, folded) = (painter.look, place.node.min(tree.size() - 1), &place.folded);
        let label = |node: NodeId, is_open: bool| {
            text![node_label(tree, grammar, node, is_open), tree.is_open(node).then(|| Role::Warning.text("?"))]
                .in_role_if(Role::Current, node == cursor)
        };
        self.around(tree, cursor, (key, cursor, folded), look, |top| {
            TreeDrawing::new(tree, &folds(top, &|node| folded.contains(&node), &|_| true), look, label)
        });
        self.paint(painter, area, Some(cursor));
        place.node = cursor;
    }

    /// The tree as it is after `steps` steps of a derivation. What is still to come keeps its room, so nothing jumps.
    pub fn draw_growing(
        &mut self,
        painter: &mut Painter,
        area: Rect,
        (tree, grammar): (&Tree, &Grammar),
        derivation: &Derivation,
        steps: usize,
        key: impl Hash + Copy,
    ) {
        let (look, next) = (painter.look, derivation.steps.get(steps).copied());
        let label = |node: NodeId, is_open: bool| {
            node_label(tree, grammar, node, is_open).in_role_if(Role::Current, Some(node) == next)
        };
        let focus = next.or(derivation.steps.last().copied()).unwrap_or(Tree::ROOT);
        self.around(tree, focus, (key, steps), look, |top| {
            TreeDrawing::new(tree, &folds(top, &|_| false, &|node| derivation.is_expanded(node, steps)), look, label)
        });
        self.paint(painter, area, Some(focus));
    }

    /// Without a cursor. `place` scrolls it.
    pub fn draw_plain(
        &mut self,
        painter: &mut Painter,
        area: Rect,
        place: &mut Place,
        key: impl Hash,
        make: impl FnOnce(&Folds) -> TreeDrawing,
    ) {
        self.laid_out(key, painter.look, || make(&folds(Tree::ROOT, &|_| false, &|_| true)));
        (self.window.top, self.window.left) = (place.row, place.column);
        self.paint(painter, area, None);
        (place.row, place.column) = (self.window.top, self.window.left);
    }

    /// Side by side, marked where they part.
    pub fn draw_pair(
        &mut self,
        painter: &mut Painter,
        area: Rect,
        trees: [&Tree; 2],
        grammar: &Grammar,
        place: &mut Place,
        key: Option<u64>,
    ) {
        let look = painter.look;
        self.draw_plain(painter, area, place, ("pair", key, area.width), |folds| {
            let parting: Option<[NodeId; 2]> = trees[0].parting(trees[1]).map(Into::into);
            let drawn = |gap: usize| {
                [0, 1].map(|side| {
                    let marked = |line: Line, node: NodeId| {
                        if parting.is_some_and(|nodes| nodes[side] == node) {
                            text!["[", line, "]"].in_role(Role::Warning)
                        } else {
                            line
                        }
                    };
                    TreeDrawing::with_gap(gap, trees[side], folds, look, |node, is_open| {
                        marked(node_label(trees[side], grammar, node, is_open), node)
                    })
                })
            };
            let is_tight = drawn(2).iter().map(|own| own.canvas.width + 3).sum::<usize>() > area.width.into();
            let [mut left, right] = drawn(if is_tight { 1 } else { 2 });
            let x = left.canvas.width + if is_tight { 3 } else { 6 };
            (0..right.canvas.height()).for_each(|y| left.canvas.put(x, y, right.canvas.line(y, look)));
            left
        });
    }

    pub fn under(&self, position: Position) -> Option<NodeId> {
        let (row, column) = self.window.under(position)?;
        self.drawing
            .as_ref()?
            .1
            .places
            .iter()
            .filter(|(_, place)| place.1 == row)
            .min_by_key(|(_, place)| place.0.abs_diff(column))
            .map(|(&node, _)| node)
    }

    pub fn act(&mut self, command: Command, tree: &Tree, place: &mut Place) {
        let node = place.node.min(tree.size() - 1);
        let places = self.drawing.as_ref().map(|(_, drawing)| &drawing.places);
        let beside = |to_right: bool| {
            let &(x, y) = places?.get(&node)?;
            let others = places?.iter().filter(|(_, other)| other.1 == y && other.0 != x && (other.0 > x) == to_right);
            others.min_by_key(|(_, other)| other.0.abs_diff(x)).map(|(&other, _)| other)
        };
        let below =
            |node: &NodeId| tree.children(*node).find(|&child| tree.is_expanded(child)).or(tree.children(*node).next());
        let is_drawn_open =
            tree.children(node).next().is_none_or(|child| places.is_some_and(|places| places.contains_key(&child)));
        let target = match command {
            Command::Up => tree.parent(node),
            Command::Down => below(&node),
            Command::PageUp => std::iter::successors(Some(node), |&node| tree.parent(node)).take(11).last(),
            Command::PageDown => std::iter::successors(Some(node), below).take(11).last(),
            Command::Left | Command::Right => beside(command == Command::Right),
            Command::Home => Some(Tree::ROOT),
            Command::End => Some(tree.size() - 1),
            Command::Enter if place.folded.contains(&node) => return place.folded.retain(|&folded| folded != node),
            Command::Enter if is_drawn_open => return place.folded.extend(tree.is_expanded(node).then_some(node)),
            Command::Enter => return self.top = node,
            _ => None,
        };
        place.node = target.unwrap_or(node);
        if !place.folded.is_empty() {
            std::iter::successors(tree.parent(place.node), |&node| tree.parent(node))
                .for_each(|above| place.folded.retain(|&folded| folded != above));
        }
    }
}
