//! A document that scrolls, and a table with a cursor.

use std::ops::Range;

use ratatui::layout::Rect;

use super::grid::follow;
use super::{Painter, split_top, wrapped};
use crate::report::{Block, Document, Line, Look, Role, Table, text_lines};

/// Up to this many rows a table is laid out whole, with its last column wrapped.
const SMALL: usize = 120;

fn header(table: &Table) -> Option<Vec<Line>> {
    table.has_header().then(|| table.header.iter().map(|cell| cell.clone().in_role(Role::Dim)).collect())
}

/// No column takes more than most of the room; a longer cell pushes the rest of its row along.
fn widths(table: &Table, rows: impl Iterator<Item = usize>, room: usize, look: Look) -> Vec<usize> {
    let mut widths = vec![0; table.header.len()];
    for row in header(table)
        .into_iter()
        .chain(rows.take(if widths.len() > 1 { usize::MAX } else { 0 }).map(|row| table.row(row)))
    {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = look.apply(cell).width().min(room * 3 / 5).max(*width));
    }
    widths
}

fn joined(cells: impl IntoIterator<Item = Line>, widths: &[usize], look: Look) -> Line {
    Line::join(cells.into_iter().zip(widths).map(|(cell, &width)| look.apply(cell).padded(width)), "  ")
}

/// Without its middle, if it is too wide: both ends of a stack or an input matter.
fn clipped(line: Line, width: usize, look: Look) -> Line {
    if line.width() <= width {
        return line;
    }
    let signs: Vec<Line> = line.0.iter().flat_map(|span| span.text.chars().map(|sign| span.role.name(sign))).collect();
    let half = (width.saturating_sub(1) / 2).min(signs.len() / 2);
    let (front, back) = (signs[..half].to_vec(), signs[signs.len() - half..].to_vec());
    text![Line::join(front, ""), Role::Dim.name(if look.ascii { "~" } else { "…" }), Line::join(back, "")]
}

fn small_table(table: &Table, room: usize, look: Look) -> Vec<Line> {
    let (widths, mut lines) = (widths(table, 0..table.rows, room, look), Vec::new());
    for mut cells in header(table).into_iter().chain((0..table.rows).map(|row| table.row(row))) {
        let last = look.apply(cells.pop().unwrap_or_default());
        let start =
            joined(cells.into_iter().chain([Line::default()]), &[&widths[..widths.len() - 1], &[0]].concat(), look);
        let (indent, left) = (start.width(), room.saturating_sub(start.width()));
        let mut parts = if left < 16 { vec![last] } else { wrapped(&last, left) }.into_iter();
        lines.push(text![start, parts.next()]);
        lines.extend(parts.map(|part| text![" ".repeat(indent), part]));
    }
    lines
}

/// Draws a document from the row `top` and the column `left`, which are kept within it.
pub fn sheet(painter: &mut Painter, area: Rect, document: &Document, top: &mut usize, left: &mut usize) {
    let (look, room, height) = (painter.look, usize::from(area.width), usize::from(area.height));
    // A gap at the end would be marked as more to come.
    let end = document.blocks.iter().rposition(|block| !matches!(block, Block::Gap)).map_or(0, |last| last + 1);
    let parts = document.blocks[..end].iter().map(|block| match block {
        Block::Table(table) if table.rows > SMALL => Err(table),
        Block::Table(table) => Ok(small_table(table, room, look)),
        Block::Heading(_) | Block::Text(_) => {
            Ok(text_lines(block, look).iter().flat_map(|line| wrapped(line, room)).collect())
        }
        _ => Ok(text_lines(block, look)),
    });
    let parts: Vec<Result<Vec<Line>, &Table>> = parts.collect();
    let size = |part: &Result<Vec<Line>, &Table>| {
        part.as_ref().map_or_else(|table| table.rows + usize::from(table.has_header()), Vec::len)
    };
    let total: usize = parts.iter().map(size).sum();
    *top = (*top).min(total.saturating_sub(height));
    let (mut first, mut lines) = (0, Vec::new());
    for part in &parts {
        let visible: Range<usize> =
            top.saturating_sub(first).min(size(part))..(*top + height).saturating_sub(first).min(size(part));
        first += size(part);
        match part {
            Ok(own) => lines.extend_from_slice(&own[visible]),
            Err(table) => {
                let row = |at: usize| at.checked_sub(usize::from(table.has_header()));
                let widths = widths(table, visible.clone().filter_map(row), room, look);
                lines.extend(visible.map(|at| {
                    joined(
                        row(at).map_or_else(|| header(table).unwrap_or_default(), |row| table.row(row)),
                        &widths,
                        look,
                    )
                }));
            }
        }
    }
    *left = (*left).min(lines.iter().map(Line::width).max().unwrap_or(0).saturating_sub(room));
    lines.into_iter().enumerate().for_each(|(y, line)| painter.scrolled(area, y, *left, line));
    painter.more_marks(area, *top > 0, *top + height < total);
}

/// Draws a table under a fixed header, with a mark on the row `cursor`. Returns the area of the rows.
pub fn list(painter: &mut Painter, area: Rect, table: &Table, cursor: usize, top: &mut usize, left: usize) -> Rect {
    let (head, body) = split_top(area, usize::from(table.has_header() && area.height > 2));
    let (look, height) = (painter.look, usize::from(body.height));
    follow(top, cursor, height, table.rows);
    let visible = *top..table.rows.min(*top + height);
    // Rows from all over the table set the widths, so that the columns stand still while it scrolls.
    let mut widths = widths(
        table,
        (0..table.rows).step_by(table.rows / 40 + 1).chain(table.rows.checked_sub(1)),
        area.width.into(),
        look,
    );
    // The widest columns give way, so that the last one, which says what happens, stays in view.
    while left == 0 && widths.len() > 2 && widths.iter().map(|width| width + 2).sum::<usize>() > area.width.into() {
        let Some(widest) = widths.iter_mut().rev().max_by_key(|width| **width).filter(|width| **width > 8) else {
            break;
        };
        *widest -= 1;
    }
    let fitted = |row: usize| {
        table.row(row).into_iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            if column + 1 < widths.len() { clipped(look.apply(cell), width, look) } else { cell }
        })
    };
    header(table)
        .into_iter()
        .for_each(|cells| painter.scrolled(head, 0, left, text!["  ", joined(cells, &widths, look)]));
    for (y, row) in visible.clone().enumerate() {
        let line = joined(fitted(row), &widths, look);
        painter.scrolled(
            body,
            y,
            left,
            if row == cursor {
                text![Role::Accent.text("▸ "), line.in_role(Role::Strong)]
            } else {
                text!["  ", line]
            },
        );
    }
    painter.more_marks(body, visible.start > 0, visible.end < table.rows);
    body
}
