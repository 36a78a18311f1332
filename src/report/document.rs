//! What an answer says, apart from any format.

use std::sync::Arc;

use super::Line;
use super::json::Json;
use crate::model::{Grammar, NodeId, Outcome, Source, Tree};

/// Cells are made when they are asked for, so a table of a million rows costs nothing until it is printed.
#[derive(Clone)]
pub struct Table {
    /// One for each column. A table whose headings are all empty has no header.
    pub header: Vec<Line>,
    pub rows: usize,
    cell: Arc<dyn Fn(usize, usize) -> Line + Send + Sync>,
}

impl Table {
    pub fn lazy(
        header: impl IntoIterator<Item = impl Into<Line>>,
        rows: usize,
        cell: impl Fn(usize, usize) -> Line + Send + Sync + 'static,
    ) -> Table {
        Table { header: header.into_iter().map(Into::into).collect(), rows, cell: Arc::new(cell) }
    }

    pub fn of<const COLUMNS: usize>(header: [&str; COLUMNS], rows: impl IntoIterator<Item = [Line; COLUMNS]>) -> Table {
        let rows: Vec<_> = rows.into_iter().collect();
        Table::lazy(header, rows.len(), move |row, column| rows[row][column].clone())
    }

    pub fn cell(&self, row: usize, column: usize) -> Line {
        (self.cell)(row, column)
    }

    pub fn row(&self, row: usize) -> Vec<Line> {
        (0..self.header.len()).map(|column| self.cell(row, column)).collect()
    }

    pub fn has_header(&self) -> bool {
        !self.header.iter().all(Line::is_empty)
    }
}

#[derive(Clone)]
pub enum Block {
    Heading(Line),
    Text(Line),
    Gap,
    Table(Table),
    /// Text that loads again. Where there are pictures, an automaton gets its diagram too.
    Source(Source),
    /// With a node to mark.
    Tree(Arc<Tree>, Arc<Grammar>, Option<NodeId>),
    /// A state diagram or a dependency graph, which only DOT and LaTeX show.
    Picture(Source),
}

#[derive(Clone, Default)]
pub struct Document {
    pub blocks: Vec<Block>,
    /// What CSV holds, if that is not the first table.
    pub data: Option<Table>,
}

impl Document {
    pub fn add(&mut self, block: Block) -> &mut Document {
        self.blocks.push(block);
        self
    }

    pub fn gap(&mut self) -> &mut Document {
        if !matches!(self.blocks.last(), None | Some(Block::Gap)) {
            self.blocks.push(Block::Gap);
        }
        self
    }

    pub fn heading(&mut self, line: impl Into<Line>) -> &mut Document {
        self.gap().add(Block::Heading(line.into()))
    }

    pub fn text(&mut self, line: impl Into<Line>) -> &mut Document {
        self.add(Block::Text(line.into()))
    }

    pub fn table(&mut self, table: Table) -> &mut Document {
        self.add(Block::Table(table))
    }

    pub fn append(&mut self, mut other: Document) -> &mut Document {
        self.blocks.append(&mut other.blocks);
        self
    }
}

impl From<Line> for Document {
    fn from(line: Line) -> Document {
        Document { blocks: vec![Block::Text(line)], data: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Yes,
    No,
    Undecided,
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Verdict {
        if holds { Verdict::Yes } else { Verdict::No }
    }
}

pub trait Answer {
    fn document(&self) -> Outcome<Document>;

    fn json(&self) -> Outcome<Json>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
