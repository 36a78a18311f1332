//! The student fills the hidden matrix cell by cell. `place.chosen` lists the cells that are done.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::matrix::{self, Marks, Shape};
use super::{Cell, CykPane, Effect};
use crate::model::{Names, Source};
use crate::notation::cut_word;
use crate::report::answers::conversion::listing;
use crate::report::answers::cyk::Cyk;
use crate::report::{Document, Line, Role, symbols};
use crate::tui::overlay::Overlay;
use crate::tui::widgets::{Painter, sheet, split_right};

const LONGEST: usize = 20;

fn number((start, end): Cell) -> usize {
    start * 100 + end
}

impl CykPane {
    pub(super) fn toggle_practice(&mut self, size: usize) -> Effect {
        if self.is_practice() {
            self.place.view = "triangle".into();
        } else if size > LONGEST {
            return Effect::Say(
                format!("Practice takes a word of up to {LONGEST} symbols. Type a shorter one: w").into(),
            );
        } else {
            (self.place.view, self.place.step, self.place.chosen) = ("practice".into(), 0, Vec::new());
            self.go_to((0, 1));
        }
        Effect::Nothing
    }

    pub(super) fn draw_practice(&mut self, painter: &mut Painter, area: Rect, cyk: &Cyk, width: usize) {
        let (left, right) = split_right(area, usize::from(area.width) * 2 / 5);
        let (marks, done) =
            (Marks { cursor: self.cursor(cyk.word.len()), chosen: None, middles: &[], tree: None }, &self.place.chosen);
        matrix::draw(painter, left, &mut self.window, (cyk, width, Shape::Triangle), &marks, &|cell| {
            (!done.contains(&number(cell))).then(|| "?".into())
        });
        let mut rules = Document::default();
        if cyk.matrix.grammar.rules.len() < 500 {
            rules.append(listing(&Source::Grammar(cyk.matrix.grammar.clone())));
        }
        sheet(painter, right, &rules, &mut 0, &mut 0);
    }

    pub(super) fn ask(&self, cyk: &Cyk) -> Effect {
        let (start, end) = self.cursor(cyk.word.len());
        Overlay::prompt("Fill in the cell", "")
            .with_intro(text!["Which variables derive ", cyk.piece(start, end), "? Leave it blank for none."])
            .into()
    }

    /// Shows the cell, and goes on to the next that is hidden.
    fn reveal(&mut self, cyk: &Cyk, message: Line) -> Effect {
        let (size, cell) = (cyk.word.len(), self.cursor(cyk.word.len()));
        self.place.chosen.extend((!self.place.chosen.contains(&number(cell))).then_some(number(cell)));
        let hidden = (1..=size)
            .flat_map(|length| (0..=size - length).map(move |start| (start, start + length)))
            .find(|&cell| !self.place.chosen.contains(&number(cell)));
        hidden.into_iter().for_each(|next| self.go_to(next));
        Effect::Say(text![
            message,
            hidden.is_none().then(|| format!(
                " The matrix is complete: the word is {}.",
                if cyk.matrix.accepted() { "accepted" } else { "rejected" }
            )
            .into())
        ])
    }

    pub(super) fn judge(&mut self, cyk: &Cyk, reply: &str) -> Effect {
        let ((start, end), grammar) = (self.cursor(cyk.word.len()), &cyk.matrix.grammar);
        // Variables are cut as a word over their names would be, so `AB` and `A, B` are both fine.
        let mut names = Names::default();
        grammar.variables.iter().for_each(|name| _ = names.intern(name));
        let typed = reply.split_whitespace().map(|piece| piece.trim_matches([',', '<', '>'])).map(|piece| {
            if names.get(piece).is_some() { piece.into() } else { piece.replace([',', '{', '}', '∅', '-'], " ") }
        });
        let Ok(word) = cut_word(&typed.collect::<Vec<String>>().join(" "), &names) else { return Effect::Nothing };
        let (given, right): (BTreeSet<&str>, BTreeSet<&str>) =
            (word.names().collect(), cyk.matrix.cell(start, end).map(|variable| grammar.name(variable)).collect());
        let fault = match (given.difference(&right).next(), right.difference(&given).count()) {
            (None, 0) => return self.reveal(cyk, Role::Good.text("✓ Right.")),
            (Some(&extra), _) if names.get(extra).is_none() => {
                text![Role::Plain.name(extra), " is no variable of the Chomsky normal form"]
            }
            (Some(&extra), _) => text![Role::Variable.name(extra), " does not derive ", cyk.piece(start, end)],
            (None, missing) => format!("{} missing", symbols::count(missing, "variable")).into(),
        };
        Effect::Say(text![Role::Bad.text("✗ Not yet: "), fault, ". A hint: i"])
    }

    pub(super) fn hint(&mut self, cyk: &Cyk) -> Effect {
        let cell @ (start, end) = self.cursor(cyk.word.len());
        if self.hinted.replace(cell) == Some(cell) {
            self.hinted = None;
            return self.reveal(
                cyk,
                text![
                    "The answer for ",
                    cyk.piece(start, end),
                    ": ",
                    symbols::list(&cyk.matrix.grammar, cyk.matrix.cell(start, end)),
                    "."
                ],
            );
        }
        let splits = Line::join(
            (start + 1..end).take(4).map(|middle| text![cyk.piece(start, middle), " | ", cyk.piece(middle, end)]),
            ",  ",
        );
        let hint = if end - start == 1 {
            text!["look for rules A → ", cyk.piece(start, end)]
        } else {
            text![
                "look for rules A → B C with B and C in the cells of ",
                splits,
                if end - start > 5 { " and so on" } else { "" }
            ]
        };
        Effect::Say(text![Role::Accent.text("Hint: "), hint, ". The answer: i"])
    }
}
