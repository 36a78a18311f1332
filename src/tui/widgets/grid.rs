//! A grid with fixed headers that scrolls both ways, and a window on a drawing.

use ratatui::layout::{Position, Rect};

use super::{Painter, split_bottom, split_top};
use crate::report::drawing::Canvas;
use crate::report::{Line, Role};

/// Moves `first` as little as is needed to show `cursor` among `room` of `count` rows or columns.
pub fn follow(first: &mut usize, cursor: usize, room: usize, count: usize) {
    let margin = usize::from(room > 4);
    *first = (*first)
        .max((cursor + 1 + margin).saturating_sub(room))
        .min(cursor.saturating_sub(margin))
        .min(count.saturating_sub(room));
}

/// The part of something large that is on the screen.
#[derive(Default)]
pub struct Window {
    pub top: usize,
    pub left: usize,
    /// Where it was last drawn, and where its columns began, for the mouse.
    area: Rect,
    starts: Vec<usize>,
}

impl Window {
    /// The row and column under the mouse.
    pub fn under(&self, position: Position) -> Option<(usize, usize)> {
        let (x, y) = self
            .area
            .contains(position)
            .then(|| (usize::from(position.x - self.area.x), usize::from(position.y - self.area.y)))?;
        Some((
            self.top + y,
            self.left + if self.starts.is_empty() { x } else { self.starts.iter().rposition(|&start| start <= x)? },
        ))
    }

    pub fn drawn_in(&mut self, area: Rect) {
        (self.area, self.starts) = (area, Vec::new());
    }

    pub fn height(&self) -> usize {
        usize::from(self.area.height).max(1)
    }

    /// Draws a canvas, in the middle if there is room to spare, and with the column and row `focus` in view.
    pub fn canvas(
        &mut self,
        painter: &mut Painter,
        area: Rect,
        canvas: &Canvas,
        focus: Option<(usize, usize)>,
    ) -> Rect {
        let spare = (usize::from(area.width).saturating_sub(canvas.width) / 2) as u16;
        let inner = Rect { x: area.x + spare, width: area.width - spare, ..area };
        let (width, height) = (usize::from(inner.width), usize::from(inner.height));
        if let Some((x, y)) = focus {
            follow(&mut self.top, y, height, canvas.height());
            let margin = (width / 4).min(12);
            self.left = self.left.max((x + margin + 1).saturating_sub(width)).min(x.saturating_sub(margin));
        }
        (self.top, self.left) =
            (self.top.min(canvas.height().saturating_sub(height)), self.left.min(canvas.width.saturating_sub(width)));
        (0..height).for_each(|y| painter.scrolled(inner, y, self.left, canvas.line(self.top + y, painter.look)));
        painter.more_marks(area, self.top > 0, self.top + height < canvas.height());
        self.drawn_in(inner);
        inner
    }
}

pub struct Grid<'a> {
    pub rows: usize,
    pub columns: usize,
    /// The row and column to keep in view.
    pub cursor: (usize, usize),
    pub name_width: usize,
    pub row_name: &'a dyn Fn(usize) -> Line,
    /// One line of a column's heading, of which there are `heading_rows`.
    pub heading: &'a dyn Fn(usize, usize) -> Line,
    pub heading_rows: usize,
    pub heading_below: bool,
    pub width: &'a dyn Fn(usize) -> usize,
    pub cell: &'a dyn Fn(usize, usize) -> Line,
}

impl Grid<'_> {
    pub fn draw(&self, painter: &mut Painter, area: Rect, window: &mut Window) {
        let area = split_top(area, self.rows + self.heading_rows).0;
        let (upper, lower) =
            if self.heading_below { split_bottom(area, self.heading_rows) } else { split_top(area, self.heading_rows) };
        let (headings, body) = if self.heading_below { (lower, upper) } else { (upper, lower) };
        let (height, first) = (usize::from(body.height), self.name_width + 3);
        let room = usize::from(area.width).saturating_sub(first);
        follow(&mut window.top, self.cursor.0, height, self.rows);
        // The first column from which `last` is still in view.
        let reach = |last: usize| {
            let mut used = 0;
            let fitting = (0..=last).rev().take_while(|&column| {
                used += (self.width)(column) + 2;
                used <= room + 2
            });
            fitting.last().unwrap_or(last)
        };
        window.left =
            window.left.max(reach(self.cursor.1)).min(self.cursor.1).min(reach(self.columns.saturating_sub(1)));
        window.drawn_in(body);
        let mut x = first;
        for column in window.left..self.columns {
            let width = (self.width)(column);
            if x + width > area.width.into() && column > window.left {
                painter.sign(Rect { x: area.right(), width: 1, ..headings }, 0, 0, '→', painter.theme.style(Role::Dim));
                break;
            }
            let part = |whole: Rect| Rect { x: whole.x + x as u16, width: width as u16, ..whole }.intersection(whole);
            (0..self.heading_rows).for_each(|y| painter.line(part(headings), y, (self.heading)(column, y)));
            (0..height).for_each(|y| painter.line(part(body), y, (self.cell)(window.top + y, column)));
            window.starts.push(x);
            x += width + 2;
        }
        for y in 0..height {
            let name = painter.look.apply((self.row_name)(window.top + y));
            painter.line(
                Rect { width: body.width.min(self.name_width as u16), ..body },
                y,
                text![" ".repeat(self.name_width.saturating_sub(name.width())), name],
            );
            painter.sign(body, self.name_width + 1, y, '│', painter.theme.style(Role::Dim));
        }
        let corner = if window.left > 0 {
            '←'
        } else if self.heading_below {
            '└'
        } else {
            '┌'
        };
        painter.sign(
            headings,
            self.name_width + 1,
            if self.heading_below { 0 } else { self.heading_rows - 1 },
            corner,
            painter.theme.style(Role::Dim),
        );
        painter.more_marks(body, window.top > 0, window.top + height < self.rows);
    }
}
