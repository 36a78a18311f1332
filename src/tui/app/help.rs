//! Help, the palette and the tour.

use super::App;
use crate::report::{Line, Role, Table};
use crate::tui::commands::{Command, EDITOR, Entry, TABLE};
use crate::tui::layout::Part;
use crate::tui::overlay::{Item, Overlay};

const NOTATION: [(&str, &str); 7] = [
    ("S -> aSb | eps", "a grammar; put spaces between longer symbols"),
    ("q0, a, Z -> q1, AZ", "a PDA: state, read, pop -> state, push"),
    ("%start q0  %final q1", "also %stack Z and %accept-by final, empty or both"),
    ("q0, a -> q1", "a finite automaton"),
    ("%regex (a|b)*abb", "a regular expression"),
    ("{ a^n b^n | n >= 0 }", "a set, to compare with or to pump"),
    ("%accepts ab  %rejects a", "your own tests, checked as you type"),
];

/// Each step's page, what has the focus there, and its text.
const TOUR: [(usize, Part, &str); 6] = [
    (
        0,
        Part::Editor,
        "This is the editor. Change a rule, and the panes follow as you type. Esc leaves it for the panes, and e comes back.",
    ),
    (
        0,
        Part::Word,
        "This is the word. Type another, and see at the right whether it is in the language. From a pane, w comes here.",
    ),
    (
        1,
        Part::Forms,
        "Keys 1 to 8 turn the pages. Here ← and → go through the stages of Chomsky normal form, and t picks another target.",
    ),
    (
        2,
        Part::Cyk,
        "Move through the CYK matrix with the arrows, and read why each variable is in its cell. Space replays the fill.",
    ),
    (
        3,
        Part::Pda,
        "Step the PDA with ← and →, or try another move with ↑ and ↓. v shows another view, and p turns a page into an exercise.",
    ),
    (
        5,
        Part::Language,
        "Here c compares your answer with the exercise. Ctrl+O has more samples, ? has all keys, and your work is always saved.",
    ),
];

impl App {
    pub(super) fn help(&self) -> Overlay {
        let mut document = self.keymap.help(self.screen.focus.scope(), false);
        document
            .heading("Notation")
            .table(Table::of(["", ""], NOTATION.map(|(example, about)| [Role::Terminal.text(example), about.into()])));
        Overlay::read("Help", document)
    }

    /// Every command of the page, whatever has the focus.
    pub(super) fn palette(&self) -> Overlay {
        let (pane, focus) = (self.screen.pane().scope(), self.scope());
        let mut entries: Vec<_> =
            TABLE.iter().filter(|entry| entry.scope & (pane | EDITOR) != 0 && !entry.command.is_motion()).collect();
        entries.sort_by_key(|entry| (entry.scope & focus == 0, entry.scope.count_ones() > 5 || focus != pane));
        let item = |entry: &Entry| {
            let key = self.keymap.label(entry.command, if entry.scope & focus == 0 { entry.scope } else { focus });
            Item::new(
                entry.name,
                entry.name.replace('-', " "),
                format!("{:8}{}", key.unwrap_or_default(), entry.about(pane)),
            )
        };
        Overlay::pick("Commands", entries.into_iter().map(item))
    }

    pub(super) fn next_tour_step(&mut self) {
        self.tour = Some(self.tour.map_or(0, |step| step + 1)).filter(|&step| step < TOUR.len());
        let (page, focus, _) = TOUR[self.tour.unwrap_or(0)];
        self.screen.zoomed = false;
        self.screen.turn_to(page);
        self.screen.focus_on(focus);
    }

    pub(super) fn tour_text(&self) -> Option<Line> {
        let step = self.tour?;
        let key = self
            .keymap
            .label(Command::Tour, EDITOR)
            .map(|key| Role::Accent.text(format!("  {key} {}", if step + 1 < TOUR.len() { "next" } else { "end" })));
        Some(text![Role::Accent.text(format!("Tour {}/{}  ", step + 1, TOUR.len())), TOUR[step].2, key])
    }
}
