//! Plain grammars, with the dialects of NLTK and Grammophone. What was typed is kept apart from what it means.

mod cutting;
mod dialect;
mod layout;
mod meaning;
mod tokens;

pub(super) use super::builder::Imported;
use super::directives::{Key, Lines};
use super::reading::Reader;
use crate::model::Grammar;
pub(super) use tokens::head;

pub(super) fn read<'t>(lines: &Lines<'t>, imported: &[Imported<'t>], reader: &mut Reader<'t>) -> Option<Grammar> {
    lines.allow_only(
        &[Key::Start, Key::Symbols, Key::Empty, Key::Terminals, Key::Variables, Key::Import],
        "a grammar",
        reader,
    );
    let angles = !lines.entries(Key::Terminals).any(|terminal| terminal.text == "<" || terminal.text == "⟨");
    let mut rules = layout::rules(&lines.content, angles, reader);
    let dialect = dialect::settle(&mut rules, lines, reader);
    meaning::grammar(&rules, dialect, lines, imported, reader)
}
