//! The two shapes of the matrix, and the drawing of its cells.

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::Cell;
use crate::model::Var;
use crate::report::answers::cyk::Cyk;
use crate::report::{Line, Look, Role, symbols};
use crate::tui::commands::Command;
use crate::tui::widgets::{Grid, Painter, Window};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A row for each length, the longest on top, and a column for each start.
    Triangle,
    /// A row for each first position, and a column for each last one.
    Matrix,
}

impl Shape {
    pub fn cell(self, row: usize, column: usize, size: usize) -> Option<Cell> {
        let (start, end) =
            if self == Shape::Triangle { (column, column + size.checked_sub(row)?) } else { (row, column + 1) };
        (start < end && end <= size).then_some((start, end))
    }

    fn place(self, (start, end): Cell, size: usize) -> (usize, usize) {
        if self == Shape::Triangle { (size - (end - start), start) } else { (start, end - 1) }
    }

    /// At the slanted edge the cursor slides along it.
    pub fn moved(self, cell: Cell, command: Command, size: usize, page: usize) -> Option<Cell> {
        let ((row, column), last) = (self.place(cell, size), size - 1);
        let (new_row, new_column) = match command {
            Command::Up => (row.saturating_sub(1), column),
            Command::Down => (row + 1, column),
            Command::PageUp => (row.saturating_sub(page), column),
            Command::PageDown => (row + page, column),
            Command::Left => (row, column.saturating_sub(1)),
            Command::Right => (row, column + 1),
            Command::ScrollLeft => (row, column.saturating_sub(page)),
            Command::ScrollRight => (row, column + page),
            Command::Home => return Some((0, 1)),
            Command::End => return Some((0, size)),
            _ => return None,
        };
        let (new_row, new_column) = (new_row.min(last), new_column.min(last));
        let edge = if new_row == row { new_column } else { new_row };
        self.cell(new_row, new_column, size).or(self.cell(edge, edge, size))
    }
}

/// One width for all columns, so that nothing moves while the matrix scrolls. A longer cell is cut, and shown whole below.
pub fn cell_width(cyk: &Cyk) -> usize {
    let size = cyk.word.len();
    let cells = (0..size.min(40))
        .flat_map(|start| (start + 1..=size.min(start + 40)).map(move |end| cyk.cell(start, end).width() + 2));
    let symbols = (0..size.min(1_000)).map(|at| Look::default().apply(cyk.piece(at, at + 1)).width());
    cells.chain(symbols).max().unwrap_or(0).clamp(size.to_string().len().max(2), if size <= 8 { 28 } else { 16 })
}

pub struct Marks<'a> {
    pub cursor: Cell,
    /// Where the cursor's cell splits for the chosen reason, and for all reasons.
    pub chosen: Option<usize>,
    pub middles: &'a [usize],
    pub tree: Option<&'a FxHashMap<Cell, Var>>,
}

/// `cover` gives what to show in place of a hidden cell.
pub fn draw(
    painter: &mut Painter,
    area: Rect,
    window: &mut Window,
    (cyk, width, shape): (&Cyk, usize, Shape),
    marks: &Marks,
    cover: &dyn Fn(Cell) -> Option<Line>,
) {
    let (size, (first, last)) = (cyk.word.len(), marks.cursor);
    let width =
        width.min((usize::from(area.width).saturating_sub(4) / size).saturating_sub(2).max(if area.width < 80 {
            8
        } else {
            12
        }));
    let cell = |row: usize, column: usize| {
        let Some(cell @ (start, end)) = shape.cell(row, column, size) else { return Line::default() };
        let middle =
            if start == first && end < last { Some(end) } else { (end == last && start > first).then_some(start) };
        let role = match middle {
            _ if cell == marks.cursor => Role::Current,
            Some(_) if middle == marks.chosen => Role::Marked,
            Some(middle) if marks.middles.len() < 200 && marks.middles.contains(&middle) && last - first < 12 => {
                Role::Accent
            }
            _ => Role::Plain,
        };
        // The tree's variable comes first, so that it is seen in a cell that is cut short.
        let with_tree = |&own: &Var| {
            let others = cyk
                .matrix
                .cell(start, end)
                .filter(|&other| other != own)
                .take(width)
                .map(|other| symbols::symbol(&cyk.matrix.grammar, other));
            Line::join([text!["[", symbols::symbol(&cyk.matrix.grammar, own), "]"]].into_iter().chain(others), ",")
        };
        let names =
            cover(cell).or_else(|| marks.tree?.get(&cell).map(with_tree)).unwrap_or_else(|| cyk.cell(start, end));
        names.padded(if role == Role::Current { width } else { 0 }).in_role(role)
    };
    let symbol = |at: usize| cyk.piece(at, at + 1).in_role_if(Role::Marked, (first..last).contains(&at));
    let has_numbers = area.height > 7 || usize::from(area.height) >= size + 2;
    let heading = |column: usize, y: usize| {
        if has_numbers && (y == 1) == (shape == Shape::Triangle) {
            Role::Dim.text((column + 1).to_string())
        } else {
            symbol(column)
        }
    };
    let row_name = |row: usize| if shape == Shape::Triangle { size - row } else { row + 1 }.to_string().into();
    let grid = Grid {
        rows: size,
        columns: size,
        cursor: shape.place(marks.cursor, size),
        name_width: size.to_string().len(),
        row_name: &row_name,
        heading: &heading,
        heading_rows: 1 + usize::from(has_numbers),
        heading_below: shape == Shape::Triangle,
        width: &|_| width,
        cell: &cell,
    };
    grid.draw(painter, area, window);
}
