//! The pages, and where their parts go.

use ratatui::layout::{Constraint, Layout, Rect};

use super::commands::{self, Scope};

/// What can have the focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Forms,
    Cyk,
    Pda,
    Trees,
    Language,
    Pump,
    Tables,
    Editor,
    Word,
}

use Part::{Cyk, Editor, Forms, Language, Pda, Pump, Tables, Trees, Word};

impl Part {
    /// The panes come first, in the order of their pages.
    pub const ALL: [Part; 9] = [Forms, Cyk, Pda, Trees, Language, Pump, Tables, Editor, Word];

    pub fn keyword(self) -> &'static str {
        ["forms", "cyk", "pda", "trees", "language", "pump", "tables", "editor", "word"][self as usize]
    }

    pub fn scope(self) -> Scope {
        [
            commands::FORMS,
            commands::CYK,
            commands::PDA,
            commands::TREES,
            commands::LANGUAGE,
            commands::PUMP,
            commands::TABLES,
            commands::EDITOR,
            commands::WORD,
        ][self as usize]
    }

    pub fn is_pane(self) -> bool {
        !matches!(self, Editor | Word)
    }
}

pub const PAGES: [&str; 8] = ["Explore", "Forms", "CYK", "PDA", "Trees", "Language", "Pump", "Tables"];

pub struct Screen {
    /// From 0.
    pub page: usize,
    pub focus: Part,
    /// The pane of the Explore page that last had the focus.
    pub explored: Part,
    pub zoomed: bool,
}

impl Screen {
    pub fn panes(&self) -> &'static [Part] {
        self.page.checked_sub(1).map_or(&[Forms, Cyk, Pda], |pane| &Part::ALL[pane..=pane])
    }

    /// The pane that Esc leads to.
    pub fn pane(&self) -> Part {
        if self.panes().contains(&self.explored) { self.explored } else { self.panes()[0] }
    }

    pub fn focus_on(&mut self, part: Part) {
        self.focus = if part.is_pane() && !self.panes().contains(&part) { self.pane() } else { part };
        if self.page == 0 && self.focus.is_pane() {
            self.explored = self.focus;
        }
    }

    pub fn turn_to(&mut self, page: usize) {
        self.page = page;
        self.focus_on(self.pane());
    }

    pub fn move_focus(&mut self, forwards: bool) {
        let order: Vec<Part> = [&[Editor], self.panes(), &[Word]].concat();
        let at = order.iter().position(|&part| part == self.focus).unwrap_or(0);
        self.focus_on(order[(at + if forwards { 1 } else { order.len() - 1 }) % order.len()]);
    }

    /// The editor and the panes that are visible in `body`. Another text may be composed in the editor's place.
    pub fn areas(&self, body: Rect, is_composing: bool) -> Vec<(Part, Rect)> {
        let halves = [Constraint::Fill(1); 2];
        let editor_width = [Constraint::Length((body.width * 7 / 20).clamp(38, 60)), Constraint::Fill(1)];
        if self.zoomed || body.height < 12 {
            vec![(if self.focus == Editor { Editor } else { self.pane() }, body)]
        } else if body.width >= 100 && body.height >= 25 && self.page == 0 {
            let [top, bottom] = Layout::vertical(halves)
                .areas(body)
                .map(|row| Layout::horizontal([Constraint::Fill(9), Constraint::Fill(11)]).areas::<2>(row));
            [Editor, Forms, Cyk, Pda].into_iter().zip([top, bottom].concat()).collect()
        } else if body.width >= 100 {
            [Editor, self.pane()].into_iter().zip(Layout::horizontal(editor_width).areas::<2>(body)).collect()
        } else {
            // Reasons and tables need the whole width, so here the editor gives way while it is not in use.
            let height = if self.focus == Editor || is_composing { body.height / 2 } else { (body.height / 4).max(6) };
            [Editor, self.pane()]
                .into_iter()
                .zip(Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas::<2>(body))
                .collect()
        }
    }
}
