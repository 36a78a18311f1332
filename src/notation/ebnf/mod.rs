//! EBNF, as ISO 14977 and the W3C write it.

mod helpers;
mod syntax;

use super::builder::Imported;
use super::directives::{Key, Lines};
use super::grammar::head;
use super::lexical::{raw_quoted, undecorated};
use super::reading::Reader;
use crate::model::Grammar;

pub(super) fn read<'t>(lines: &Lines<'t>, imported: &[Imported<'t>], reader: &mut Reader<'t>) -> Option<Grammar> {
    lines.allow_only(
        &[Key::Start, Key::Ebnf, Key::Import, Key::Terminals, Key::Variables, Key::Symbols],
        "EBNF",
        reader,
    );
    let definitions = syntax::definitions(lines, reader);
    reader.reading.taken_as.push("EBNF".into());
    helpers::grammar(&definitions, lines, imported, reader)
}

/// The lines with each quoted terminal made a `"`, so that only the marks of the notation are left.
fn skeleton(lines: &Lines) -> String {
    let mut bare = String::new();
    for mut rest in lines.content.iter().take(5_000).copied() {
        while let Some(next) = rest.chars().next() {
            let is_prime = next == '\'' && bare.ends_with(char::is_alphanumeric);
            let quoted = raw_quoted(rest).ok().filter(|_| !is_prime);
            bare.push(if quoted.is_some() { '"' } else { next });
            rest = quoted.map_or(&rest[next.len_utf8()..], |(after, _)| after);
        }
        bare.push('\n');
    }
    bare
}

/// Marks that a plain grammar would not have: with terminals in quotes, bare signs must be operators.
pub(super) fn has_own_marks(lines: &Lines) -> bool {
    let first = lines.content.iter().find_map(|line| head(undecorated(line), true).ok());
    let is_iso = first.as_ref().is_none_or(|(_, head)| head.arrow == "=");
    if first.as_ref().is_some_and(|(_, head)| !["=", "::=", ":", ":="].contains(&head.arrow)) {
        return false;
    }
    let bare = skeleton(lines);
    let signs: Vec<char> = bare.chars().collect();
    let has_range = signs.windows(5).any(|part| {
        part[0] == '['
            && part[2] == '-'
            && part[1].is_alphanumeric()
            && part[1] < part[3]
            && part[3].is_alphanumeric()
            && part[1].is_uppercase() == part[3].is_uppercase()
            && bare.contains("::=")
    });
    let is_angled = first.is_some_and(|(_, head)| head.left.at.starts_with('<'));
    let has_postfix = signs.windows(3).any(|part| {
        (part[0].is_alphanumeric() || "\")]>".contains(part[0])) && "*+?".contains(part[1]) && " \n);".contains(part[2])
    });
    let has_group = !is_angled
        && bare.contains("::=")
        && bare
            .split('(')
            .skip(1)
            .any(|rest| rest.split(')').next().is_some_and(|group| group.contains("\" |") && !group.contains('\n')));
    let is_terminated = bare.contains('=') && bare.trim_end().ends_with([';', '.', ')']);
    (has_range && !is_angled)
        || (bare.contains('"')
            && (has_postfix || has_group || (is_iso && is_terminated && bare.contains([',', '[', '{', '(']))))
}
