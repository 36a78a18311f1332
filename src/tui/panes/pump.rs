//! The pumping lemma on the user's own tree, and the game.

use ratatui::layout::Rect;

use super::trees::TreeView;
use super::{ARROWS, Effect, Pane, SCROLL, VIEW, scroll, scrolled_sheet, shown, title};
use crate::model::{Source, Tree};
use crate::report::answers::pump::{Played, Pumped};
use crate::report::drawing::{TreeDrawing, node_label};
use crate::report::{Answer, Block, Document, Role, symbols};
use crate::session::format::Place;
use crate::tui::commands::{Command, Hint};
use crate::tui::widgets::{Frame, Painter};
use crate::tui::work::Work;
use crate::tui::worker::Slot;

const MOST_TIMES: usize = 50;

/// `place.step` is i plus 1, and `place.number` the bound; each is 0 until it is chosen.
#[derive(Default)]
pub struct Pump {
    place: Place,
    pumped: Slot<(Pumped, Option<ColouredTree>)>,
    game: Slot<Document>,
    /// A set has no trees, so only the game is left.
    is_set: bool,
    view: TreeView,
}

/// The pumped tree, and the part that each of its nodes is in.
type ColouredTree = (Tree, Vec<Role>);

fn coloured_tree(pumped: &Pumped) -> Option<ColouredTree> {
    let (tree, joints) = pumped.found.as_ref()?.0.pumped_tree(pumped.times);
    let mut roles = vec![Role::Outer; tree.size()];
    for node in 0..tree.size() {
        let own = joints
            .iter()
            .position(|&joint| joint == node)
            .map(|at| if at + 1 == joints.len() { Role::Inner } else { Role::Pumped });
        roles[node] = own.or(tree.parent(node).map(|parent| roles[parent])).unwrap_or(Role::Outer);
    }
    Some((tree, roles))
}

impl Pump {
    fn is_game(&self) -> bool {
        self.is_set || self.place.view == "game"
    }

    fn times(&self) -> usize {
        self.place.step.checked_sub(1).unwrap_or(1).min(MOST_TIMES)
    }

    fn bound(&self) -> usize {
        if self.place.number == 0 { 3 } else { self.place.number }
    }

    fn draw_split(&mut self, painter: &mut Painter, mut area: Rect) -> Option<Frame> {
        let (pumped, coloured) = shown(&self.pumped, painter, area)?;
        let mut lines: Vec<_> = pumped
            .words()
            .blocks
            .into_iter()
            .filter_map(|block| if let Block::Text(line) = block { Some(line) } else { None })
            .collect();
        let constant = lines.pop_if(|_| coloured.is_some() && area.height < 16).map(|_| pumped.constant());
        for line in lines {
            area = painter.paragraph(area, line);
        }
        let ((tree, roles), look) = (coloured.as_ref()?, painter.look);
        let label = |node, is_open| node_label(tree, &pumped.grammar, node, is_open).in_role(roles[node]);
        self.view.draw_plain(painter, area, &mut self.place, self.pumped.key(), |folds| {
            TreeDrawing::new(tree, folds, look, label)
        });
        Some(Frame {
            footer: constant.map(|constant| Role::Dim.text(format!("pumping constant {constant}"))).into(),
            ..Frame::default()
        })
    }
}

impl Pane for Pump {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }

    fn views(&self) -> &'static [&'static str] {
        if self.is_set { &["game"] } else { &["split", "game"] }
    }

    fn sync(&mut self, source: &Source, work: &Work) {
        self.is_set = matches!(source, Source::Set(_));
        let (question, times, bound) = (work.question(source), self.times(), self.bound());
        if self.is_game() {
            self.game.want(&work.jobs, (work.word_key(), bound), || {
                move |budget| Played::of(&question.source, question.word()?, bound, budget)?.document()
            });
        } else {
            self.pumped.want(&work.jobs, (work.word_key(), times), || {
                move |budget| {
                    let pumped = Pumped::of(&question.source, question.word()?, times, budget)?;
                    let tree = coloured_tree(&pumped);
                    Ok((pumped, tree))
                }
            });
        }
    }

    fn draw(&mut self, painter: &mut Painter, area: Rect, _: &Work) -> Frame {
        if !self.is_game() {
            return Frame {
                title: title("Pump", [format!("i = {}", self.times())]),
                ..self.draw_split(painter, area).unwrap_or_default()
            };
        }
        shown(&self.game, painter, area)
            .into_iter()
            .for_each(|document| scrolled_sheet(painter, area, document, &mut self.place));
        Frame { title: title("Pump", [format!("bound p = {}", self.bound())]), ..Frame::default() }
    }

    fn hints(&self) -> &'static [Hint] {
        const BOUND: Hint = (&[Command::More, Command::Less], "bound");
        match (self.is_set, self.is_game()) {
            (true, _) => &[BOUND, SCROLL],
            (_, true) => &[BOUND, SCROLL, VIEW],
            _ => &[
                (&[Command::More, Command::Less], "pump"),
                (ARROWS, "scroll"),
                VIEW,
                (&[Command::UseWord], "use this word"),
            ],
        }
    }

    fn act(&mut self, command: Command, work: &mut Work) -> Effect {
        let moved = |value: usize| if command == Command::More { value + 1 } else { value.saturating_sub(1) };
        match command {
            Command::More | Command::Less if self.is_game() => self.place.number = moved(self.bound()).max(1),
            Command::More | Command::Less => self.place.step = moved(self.times()) + 1,
            Command::UseWord if !self.is_game() => {
                let Some((_, again)) = self.pumped.current().and_then(|(pumped, _)| pumped.found.as_ref()) else {
                    return Effect::Nothing;
                };
                self.place.step = 0;
                return Effect::SetWord(symbols::typed(&again.word, work.look));
            }
            _ => scroll(command, &mut self.place.row, &mut self.place.column),
        }
        Effect::Nothing
    }

    fn export(&self, _: &Work) -> Option<Document> {
        if self.is_game() { self.game.current().cloned() } else { self.pumped.current()?.0.document().ok() }
    }
}
