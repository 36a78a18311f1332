//! A state diagram: the states in a row, loops above them, and arrows that skip or go back in lanes below.

use indexmap::{IndexMap, IndexSet};

use super::Canvas;
use crate::model::{Pda, State};
use crate::report::{Line, Look, Role, symbols};

const MOST_STATES: usize = 12;
const MOST_ARROWS: usize = 40;
const MOST_LABELS: usize = 8;

/// The moves between each two states.
pub fn arrows(pda: &Pda) -> IndexMap<(State, State), Vec<usize>> {
    let mut arrows: IndexMap<_, Vec<usize>> = IndexMap::new();
    pda.moves.iter().enumerate().for_each(|(index, step)| arrows.entry((step.from, step.to)).or_default().push(index));
    arrows
}

/// Each state after those that lead to it, as far as cycles allow, so that most arrows point right.
pub fn state_order(pda: &Pda) -> IndexSet<State> {
    let (by_state, mut seen, mut finished) = (pda.by_state(), vec![false; pda.states.len()], Vec::new());
    let mut waiting = vec![(pda.start, false)];
    while let Some((state, leaving)) = waiting.pop() {
        if leaving {
            finished.push(state);
        } else if !std::mem::replace(&mut seen[state], true) {
            waiting.extend(
                [(state, true)].into_iter().chain(by_state[state].iter().map(|&step| (pda.moves[step].to, false))),
            );
        }
    }
    finished.into_iter().rev().chain(pda.states.ids()).collect()
}

/// Without the spaces around its signs, since a row of states needs all the room.
fn tight(mut label: Line) -> Line {
    label
        .0
        .iter_mut()
        .filter(|span| span.names.is_none() && span.text != " ")
        .for_each(|span| span.text = span.text.trim().into());
    label
}

struct Arrow {
    from: usize,
    to: usize,
    labels: Vec<Line>,
    role: Role,
}

impl Arrow {
    fn is_in_lane(&self) -> bool {
        self.to != self.from && self.to != self.from + 1
    }

    fn left(&self) -> usize {
        self.from.min(self.to)
    }

    fn right(&self) -> usize {
        self.from.max(self.to)
    }

    fn width(&self) -> usize {
        self.labels.iter().map(Line::width).max().unwrap_or(0)
    }
}

/// The drawing and the column and row of the current state; `None` where it would not be readable.
pub fn diagram(
    pda: &Pda,
    current: Option<State>,
    current_move: Option<usize>,
    look: Look,
) -> Option<(Canvas, (usize, usize))> {
    if pda.states.len() > MOST_STATES {
        return None;
    }
    let order = state_order(pda);
    let arrow = |((from, to), moves): ((State, State), Vec<usize>)| {
        let lit = moves.iter().position(|&step| Some(step) == current_move);
        let first = lit.map_or(0, |at| (at + 2).saturating_sub(MOST_LABELS));
        let shown = if moves.len() > MOST_LABELS { &moves[first..first + MOST_LABELS - 1] } else { &moves[..] };
        let labels = shown.iter().map(|&step| {
            tight(symbols::label(pda, &pda.moves[step])).in_role_if(Role::Current, Some(step) == current_move)
        });
        let more =
            (shown.len() < moves.len()).then(|| Role::Dim.text(format!("and {} more", moves.len() - shown.len())));
        let labels = labels.chain(more).map(|line| look.apply(line)).collect();
        Some(Arrow {
            from: order.get_index_of(&from)?,
            to: order.get_index_of(&to)?,
            labels,
            role: if lit.is_some() { Role::Strong } else { Role::Dim },
        })
    };
    let mut arrows: Vec<Arrow> = arrows(pda).into_iter().filter_map(arrow).collect();
    if arrows.len() > MOST_ARROWS {
        return None;
    }
    arrows.sort_by_key(|arrow| arrow.right() - arrow.left());
    let height = |arrow: &Arrow| {
        if arrow.is_in_lane() {
            0
        } else if arrow.from == arrow.to {
            arrow.labels.len() + 2
        } else {
            arrow.labels.len()
        }
    };
    let middle = arrows.iter().map(height).max().unwrap_or(0).max(1);
    let (mut canvas, mut focus) = (Canvas::default(), (0, middle));
    // The left and right border of each box, and the ports under it as the arrow's number and its column.
    let (mut boxes, mut ports, mut left) = (Vec::new(), Vec::new(), 2);
    for (place, &state) in order.iter().enumerate() {
        let mut own: Vec<usize> = (0..arrows.len())
            .filter(|&arrow| arrows[arrow].is_in_lane() && [arrows[arrow].from, arrows[arrow].to].contains(&place))
            .collect();
        // Short arrows take the outer ports, so that they nest inside the long ones.
        own.sort_by_key(
            |&arrow| if arrows[arrow].right() == place { (false, arrow) } else { (true, usize::MAX - arrow) },
        );
        let name = look.apply(symbols::state(pda, state));
        let inside = (name.width() + 2).max(2 * own.len() + 1).max(4);
        let looped = arrows.iter().find(|arrow| arrow.from == place && arrow.to == place).map_or(0, Arrow::width);
        let room = looped.saturating_sub(inside + 2).div_ceil(2);
        let x = left + room;
        draw_state(&mut canvas, (x, middle), inside, name, pda.finals.contains(&state), Some(state) == current);
        focus.0 = if Some(state) == current { x + inside / 2 } else { focus.0 };
        ports.extend(own.iter().enumerate().map(|(port, &arrow)| (arrow, x + 2 + 2 * port)));
        boxes.push((x, x + inside + 1));
        let gap = arrows
            .iter()
            .filter(|arrow| arrow.left() == place && arrow.right() > place)
            .map(Arrow::width)
            .max()
            .unwrap_or(0);
        left = x + inside + 2 + room + gap + 2;
    }
    canvas.put(boxes[0].0 - 2, middle, Role::Dim.text("─▶"));
    let mut lanes: Vec<(usize, usize, usize)> = Vec::new();
    for (number, arrow) in arrows.into_iter().enumerate() {
        let ((box_left, box_right), role, width, count) =
            (boxes[arrow.left()], arrow.role, arrow.width(), arrow.labels.len());
        let in_gap = boxes.get(arrow.left() + 1).map_or(0, |next| (box_right + next.0 + 1).saturating_sub(width) / 2);
        let (x, y) = if arrow.from == arrow.to {
            let x = (box_left + box_right - 2) / 2;
            canvas.put(x, middle - 2, role.text("╭──╮"));
            canvas.put(x, middle - 1, role.text("┴"));
            canvas.put(x + 3, middle - 1, role.text("▼"));
            ((box_left + box_right + 1).saturating_sub(width) / 2, middle - 2 - count)
        } else if !arrow.is_in_lane() {
            canvas.put(box_right + 1, middle, role.text("─".repeat(boxes[arrow.to].0 - box_right - 2) + "▶"));
            (in_gap, middle - count)
        } else {
            let mut ends = ports.iter().filter(|port| port.0 == number).map(|port| port.1);
            let (first, last) = (ends.next()?, ends.next()?);
            let y = lanes
                .iter()
                .filter(|lane| lane.0 <= last && first <= lane.1)
                .map(|lane| lane.2)
                .max()
                .unwrap_or(middle + 2);
            lanes.push((first, last, y + count + 1));
            (first + 1..last).for_each(|x| canvas.stroke(x, y, '─', role));
            for (x, corner, is_head) in [(first, '╰', arrow.to < arrow.from), (last, '╯', arrow.to > arrow.from)] {
                canvas.stroke(x, middle + 1, if is_head { '▲' } else { '┬' }, role);
                (middle + 2..y).for_each(|y| canvas.stroke(x, y, '│', role));
                canvas.stroke(x, y, corner, role);
            }
            (in_gap, y + 1)
        };
        arrow.labels.into_iter().enumerate().for_each(|(row, label)| canvas.put(x, y + row, label));
    }
    Some((canvas, focus))
}

fn draw_state(
    canvas: &mut Canvas,
    (x, y): (usize, usize),
    inside: usize,
    name: Line,
    is_final: bool,
    is_current: bool,
) {
    let signs =
        if is_final { ['╔', '╗', '╚', '╝', '═', '║'] } else { ['╭', '╮', '╰', '╯', '─', '│'] };
    let role = if is_current { Role::Strong } else { Role::Plain };
    for (row, corners) in [(y - 1, &signs[..2]), (y + 1, &signs[2..4])] {
        (1..=inside).for_each(|column| canvas.put(x + column, row, role.text(signs[4])));
        canvas.put(x, row, role.text(corners[0]));
        canvas.put(x + inside + 1, row, role.text(corners[1]));
    }
    let label =
        text![" ".repeat((inside - name.width()) / 2), name].padded(inside).in_role_if(Role::Current, is_current);
    canvas.put(x, y, text![role.text(signs[5]), label, role.text(signs[5])]);
}
