//! Sorts the lines of a text into comments, directives and content.

use std::borrow::Cow;

use nom::Parser;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, space0};
use nom::sequence::{preceded, terminated};

use super::lexical::{Parsed, arrow, brief, quoted, split_comment, strong_arrow};
use super::reading::{Colour, Example, Reader, Spacing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Symbols,
    Empty,
    Terminals,
    Variables,
    Import,
    Accepts,
    Rejects,
    Ebnf,
    Regex,
    Stack,
    StackSymbols,
    Final,
    AcceptBy,
    States,
    /// A heading such as `Productions:`, which says nothing.
    Heading,
}

/// The first name is the directive's own; the others are what people write as header lines.
const NAMES: [(Key, &[&str]); 16] = [
    (Key::Start, &["start", "start-symbol", "start-variable", "start-state", "initial", "initial-state"]),
    (Key::Symbols, &["symbols"]),
    (Key::Empty, &["empty"]),
    (Key::Terminals, &["terminals", "terminal-symbols", "alphabet", "input-alphabet", "input-symbols"]),
    (Key::Variables, &["variables", "nonterminals", "non-terminals"]),
    (Key::Import, &["import"]),
    (Key::Accepts, &["accepts"]),
    (Key::Rejects, &["rejects"]),
    (Key::Ebnf, &["ebnf"]),
    (Key::Regex, &["regex"]),
    (Key::Stack, &["stack", "start-stack", "initial-stack", "initial-stack-symbol", "stack-start", "bottom"]),
    (Key::StackSymbols, &["stack-symbols", "stack-alphabet"]),
    (
        Key::Final,
        &["final", "finals", "final-state", "final-states", "accept", "accept-states", "accepting", "accepting-states"],
    ),
    (Key::AcceptBy, &["accept-by", "acceptance"]),
    (Key::States, &["states"]),
    (Key::Heading, &["productions", "rules", "production-rules", "transitions", "moves"]),
];

impl Key {
    fn named(name: &str) -> Option<Key> {
        let name = name.trim().to_lowercase().replace([' ', '_'], "-");
        NAMES.iter().find(|(_, names)| names.contains(&name.as_str())).map(|&(key, _)| key)
    }

    pub fn is_for_automata(self) -> bool {
        matches!(self, Key::Stack | Key::StackSymbols | Key::Final | Key::AcceptBy | Key::States)
    }
}

#[derive(Clone, Copy)]
pub struct Directive<'t> {
    pub key: Key,
    pub name: &'t str,
    pub value: &'t str,
}

/// One entry of a directive's list.
pub struct Listed<'t> {
    pub at: &'t str,
    pub text: Cow<'t, str>,
}

impl<'t> Directive<'t> {
    /// The entries, parted by spaces.
    pub fn words(&self) -> Vec<Listed<'t>> {
        listed(self.value, false)
    }

    /// The entries, parted by spaces or commas, and perhaps in braces.
    pub fn list(&self) -> Vec<Listed<'t>> {
        let inside = self.value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let is_header = !self.name.starts_with('%');
        let mut entries = listed(
            inside.filter(|inside| is_header || inside.contains(char::is_alphanumeric)).unwrap_or(self.value),
            true,
        );
        entries.retain(|entry| !entry.text.is_empty() && (entry.at != "," || !is_header || self.value.contains(", ,")));
        entries
    }
}

fn listed(mut rest: &str, commas_part: bool) -> Vec<Listed<'_>> {
    let mut entries = Vec::new();
    loop {
        rest = rest.trim_start();
        let Some(first) = rest.chars().next() else { return entries };
        let angled =
            rest.find('>').filter(|_| commas_part && first == '<' && rest[1..].starts_with(char::is_alphanumeric));
        let bare = rest.char_indices().skip(1).find(|&(_, next)| next.is_whitespace() || (commas_part && next == ','));
        let (after, text) = match quoted(rest) {
            Ok((after, text)) if after.is_empty() || after.starts_with([' ', '\t', ',']) => (after, text),
            _ => {
                let (text, after) =
                    rest.split_at(angled.map(|end| end + 1).or(bare.map(|(end, _)| end)).unwrap_or(rest.len()));
                (after, text.into())
            }
        };
        entries.push(Listed { at: &rest[..rest.len() - after.len()], text });
        rest = after.strip_prefix(',').filter(|_| commas_part).unwrap_or(after);
    }
}

#[derive(Default)]
pub struct Lines<'t> {
    pub directives: Vec<Directive<'t>>,
    /// Trimmed and not empty. They may still end in a comment.
    pub content: Vec<&'t str>,
}

fn percent(line: &str) -> Parsed<'_, &str> {
    preceded(char('%'), take_while1(|letter: char| letter.is_alphabetic() || "-_".contains(letter))).parse(line)
}

fn header(line: &str) -> Parsed<'_, &str> {
    terminated(take_while1(|letter: char| letter.is_ascii_alphabetic() || " -_".contains(letter)), (char(':'), space0))
        .parse(line)
}

/// A header line without its colon, such as `start symbol S`.
fn bare_header(line: &str) -> Option<(Key, &str, &str)> {
    ["terminals ", "nonterminals ", "non-terminals ", "variables ", "start symbol ", "productions "]
        .into_iter()
        .find_map(|name| {
            let (own, value) = line.split_at_checked(name.len()).filter(|(own, _)| own.eq_ignore_ascii_case(name))?;
            let key = Key::named(own)?;
            let is_rule = arrow(value.trim_start()).is_ok()
                || (key != Key::Heading && value.contains(['=', '→']) && !value.contains(','));
            (!is_rule).then(|| (key, own.trim_end(), value))
        })
}

/// A part of an automaton's tuple, such as `F = {q2}`.
fn tuple_part(line: &str) -> Option<(Key, &str, &str)> {
    let (name, value) = line.split_once('=').map(|(name, value)| (name.trim(), value.trim()))?;
    let keys = [("Q", Key::States), ("Σ", Key::Terminals), ("Γ", Key::StackSymbols), ("F", Key::Final)];
    keys.into_iter().find(|&(own, _)| own == name && value.starts_with('{')).map(|(_, key)| (key, name, value))
}

impl<'t> Lines<'t> {
    pub fn of(reader: &mut Reader<'t>) -> Lines<'t> {
        let (mut lines, mut block) = (Lines::default(), None);
        let mut all = reader.text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
        let has_delta = reader.text.contains("δ(") || reader.text.contains("delta(");
        while let Some(mut line) = all.next() {
            block = block.or([("/*", "*/"), ("(*", "*)")]
                .into_iter()
                .find(|(open, _)| line.starts_with(open))
                .map(|(_, close)| (line, close)));
            if let Some((_, close)) = block {
                let end = line.find(close).map(|at| at + close.len());
                let (comment, rest) = line.split_at(end.unwrap_or(line.len()));
                reader.colour(comment, Colour::Comment);
                (block, line) = (block.filter(|_| end.is_none()), rest.trim_start());
            }
            if line.starts_with('#') || line.starts_with("//") || line.starts_with("```") || line.is_empty() {
                reader.colour(line, Colour::Comment);
            } else if let Ok((value, name)) = percent(line) {
                let at = &line[..=name.len()];
                match Key::named(name) {
                    Some(key) => lines.add(reader, key, at, value.strip_prefix(':').unwrap_or(value)),
                    None => unknown(reader, at),
                }
            } else if let Some((key, name, value)) =
                tuple_part(line).filter(|_| has_delta).or_else(|| bare_header(line))
            {
                lines.add(reader, key, name, value);
            } else {
                let continued = all.peek().is_some_and(|next| next.starts_with('|'));
                match header(line).ok().and_then(|(value, name)| Some((Key::named(name)?, name, value))) {
                    Some((key, name, value)) if !continued && !is_rule(reader.text, key, name, value) => {
                        lines.add(reader, key, name, value)
                    }
                    _ => lines.content.push(line),
                }
            }
        }
        if let Some((opening, close)) = block {
            reader.error(&opening[..2], "this comment is never closed", format!("end it with {close}"));
        }
        lines
    }

    fn add(&mut self, reader: &mut Reader<'t>, key: Key, name: &'t str, value: &'t str) {
        reader.colour(name, Colour::Directive);
        if key == Key::Heading {
            self.content.extend(Some(value.trim()).filter(|rules| !rules.is_empty()));
            return;
        }
        let (value, comment) = split_comment(value);
        reader.colour(comment, Colour::Comment);
        let directive = Directive { key, name, value: value.trim() };
        if matches!(key, Key::Accepts | Key::Rejects) {
            for word in directive.words() {
                reader.colour(word.at, Colour::Terminal);
                reader.reading.examples.push(Example {
                    span: reader.span(word.at),
                    text: word.text.into(),
                    accepted: key == Key::Accepts,
                });
            }
        }
        self.directives.push(directive);
    }

    pub fn all(&self, key: Key) -> impl Iterator<Item = &Directive<'t>> {
        self.directives.iter().filter(move |directive| directive.key == key)
    }

    pub fn entries(&self, key: Key) -> impl Iterator<Item = Listed<'t>> {
        self.all(key).flat_map(Directive::list)
    }

    /// A directive that may stand only once.
    pub fn only(&self, key: Key, reader: &mut Reader) -> Option<Directive<'t>> {
        let first = *self.all(key).next()?;
        if let Some(second) = self.all(key).find(|other| other.value != first.value) {
            reader.error(
                second.name,
                format!("{} is given twice, with different values", brief(second.name)),
                "keep one of the two",
            );
        }
        Some(first)
    }

    /// The name that `%start` gives.
    pub fn start(&self, reader: &mut Reader) -> Option<Listed<'t>> {
        let directive = self.only(Key::Start, reader)?;
        let mut names = directive.list();
        if names.len() != 1 {
            reader.error(directive.name, "the start must be one name", "write it as in %start S");
            return None;
        }
        names.pop()
    }

    pub fn spacing(&self, reader: &mut Reader) -> Option<Spacing> {
        let written = self.only(Key::Symbols, reader).and_then(|directive| match directive.value {
            "packed" => Some(Spacing::Packed),
            "spaced" => Some(Spacing::Spaced),
            _ => {
                reader.error(
                    directive.name,
                    "symbols are either packed or spaced",
                    "write %symbols packed or %symbols spaced",
                );
                None
            }
        });
        reader.options.symbols.or(written)
    }

    /// Reports the directives that mean nothing in this kind of source.
    pub fn allow_only(&self, keys: &[Key], kind: &str, reader: &mut Reader) {
        for directive in &self.directives {
            if !keys.contains(&directive.key) && !matches!(directive.key, Key::Accepts | Key::Rejects) {
                reader.error(
                    directive.name,
                    format!("{} has no meaning in {kind}", brief(directive.name)),
                    "take the line out; tests are written %accepts and %rejects",
                );
            }
        }
    }
}

/// Whether a line such as `start: a b` is a rule with `:` for its arrow, and no header.
fn is_rule(text: &str, key: Key, name: &str, value: &str) -> bool {
    let value = split_comment(value).0;
    let has_arrow = value.char_indices().any(|(at, _)| strong_arrow(&value[at..]).is_ok());
    let uses = || {
        text.lines()
            .filter(|line| !line.starts_with('#'))
            .flat_map(str::split_whitespace)
            .filter(|word| *word == name)
            .count()
    };
    let only_colons = || !text.contains("->") && !text.contains('→') && !text.contains('δ') && !text.contains("::=");
    match key {
        _ if value.starts_with([':', '=']) => true,
        Key::Symbols | Key::Empty | Key::Import | Key::Ebnf => only_colons(),
        Key::Heading if value.is_empty() || has_arrow => false,
        Key::Start if listed(value, true).len() > 1 || value.starts_with(['"', '\'']) => only_colons(),
        _ => value.contains(" | ") || (text.len() < 100_000 && only_colons() && uses() > 0),
    }
}

fn unknown(reader: &mut Reader, at: &str) {
    let own = NAMES.iter().filter(|(key, _)| *key != Key::Heading).map(|(_, names)| names[0]);
    let near = own.clone().find(|name| at.len() < 20 && strsim::damerau_levenshtein(name, &at[1..]) <= 2);
    let help = match near {
        _ if ["%token", "%left", "%right", "%type"].contains(&at) => {
            "a yacc file needs a line %% before its rules".into()
        }
        Some(name) => format!("did you mean %{name}?"),
        None => format!("the directives are %{}", own.collect::<Vec<_>>().join(", %")),
    };
    reader.error(at, format!("there is no directive {}", brief(at)), help);
}
