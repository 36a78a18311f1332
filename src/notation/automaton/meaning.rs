//! Typed moves to an automaton: cutting the fields, and the defaults.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::moves::{self, Shape, TypedMove};
use crate::model::{AcceptBy, Move, Pda, StackSymbol, State};
use crate::notation::directives::{Key, Lines};
use crate::notation::lexical::{self, NO_WORDS, brief, is_short, looks_like_a_word, means_empty, plain_primes, quoted};
use crate::notation::reading::{Colour, Reader, Severity, Spacing};

/// A quoted symbol, or a run of text without spaces.
struct Piece<'t> {
    at: &'t str,
    quoted: Option<Cow<'t, str>>,
}

fn pieces(mut rest: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    loop {
        rest = rest.trim_start();
        let bare_end = || {
            rest.char_indices()
                .skip(1)
                .find(|&(_, next)| next.is_whitespace() || "\"“".contains(next))
                .map_or(rest.len(), |(at, _)| at)
        };
        let (after, quoted) =
            quoted(rest).map_or_else(|_| (&rest[bare_end()..], None), |(after, text)| (after, Some(text)));
        if rest.is_empty() {
            return pieces;
        }
        pieces.push(Piece { at: &rest[..rest.len() - after.len()], quoted });
        rest = after;
    }
}

/// A name from a directive. In quotes, it is taken letter for letter.
fn state_name<'n>(typed: Option<&str>, name: &'n str) -> Cow<'n, str> {
    if typed == Some(name) { plain_primes(name) } else { name.into() }
}

/// The symbols of several characters that packed strings are cut by.
#[derive(Default)]
struct Alphabet {
    names: FxHashSet<String>,
    lengths: BTreeSet<usize>,
}

impl Alphabet {
    fn add(&mut self, name: &str) {
        self.lengths.insert(name.len());
        self.names.insert(name.into());
    }

    fn cut<'t>(&self, mut run: &'t str) -> Vec<&'t str> {
        let mut symbols = Vec::new();
        while let Some(first) = run.chars().next() {
            let known = self
                .lengths
                .iter()
                .rev()
                .copied()
                .find(|&length| run.get(..length).is_some_and(|name| self.names.contains(name)));
            let (symbol, rest) = run.split_at(known.filter(|&length| length > 0).unwrap_or(first.len_utf8()));
            symbols.push(symbol);
            run = rest;
        }
        symbols
    }
}

struct Meaning<'r, 't> {
    pda: Pda,
    spaced: bool,
    inputs: Alphabet,
    stack_symbols: Alphabet,
    empties: Vec<String>,
    told: FxHashSet<&'t str>,
    reader: &'r mut Reader<'t>,
}

pub fn read<'t>(lines: &Lines<'t>, reader: &mut Reader<'t>) -> Option<Pda> {
    let keys = [
        Key::Start,
        Key::Stack,
        Key::StackSymbols,
        Key::Final,
        Key::AcceptBy,
        Key::States,
        Key::Symbols,
        Key::Terminals,
        Key::Empty,
    ];
    lines.allow_only(&keys, "an automaton", reader);
    let typed = typed_moves(lines, reader);
    let empties =
        lines.all(Key::Empty).flat_map(|directive| directive.words()).map(|entry| entry.text.into()).collect();
    let spaced = lines.spacing(reader) == Some(Spacing::Spaced);
    let mut meaning = Meaning {
        pda: Pda::default(),
        spaced,
        inputs: Alphabet::default(),
        stack_symbols: Alphabet::default(),
        empties,
        told: FxHashSet::default(),
        reader,
    };
    meaning.learn_symbols(&typed, lines);
    meaning.find_stand_in(&typed);
    lines
        .entries(Key::States)
        .for_each(|entry| _ = meaning.pda.states.intern(&state_name(Some(entry.at), &entry.text)));
    let declared = meaning.pda.states.len();
    let mut seen = FxHashSet::default();
    for step in &typed {
        let (from, read) = (meaning.state(step.from, declared), meaning.string(step.read, false));
        let read: Vec<_> = read.iter().map(|name| meaning.pda.terminals.intern(name)).collect();
        let pop = meaning.stack_string(step.pop);
        for &(to, push) in &step.targets {
            let made = Move {
                from,
                read: read.clone(),
                pop: pop.clone(),
                to: meaning.state(to, declared),
                push: meaning.stack_string(push),
            };
            if seen.insert(made.clone()) {
                meaning.pda.moves.push(made);
                let place = meaning.reader.span(step.line);
                meaning.reader.reading.places.push(place);
            }
        }
    }
    meaning.settle_states(&typed, lines)?;
    meaning.settle_stack(lines);
    meaning.settle_acceptance(lines, typed.iter().all(|step| step.pop.is_none()));
    Some(meaning.pda)
}

fn typed_moves<'t>(lines: &Lines<'t>, reader: &mut Reader<'t>) -> Vec<TypedMove<'t>> {
    let content: Vec<&str> = lines.content.iter().flat_map(|line| moves::one_by_one(line)).collect();
    let parsed: Vec<_> = content.iter().map(|line| moves::parse(line)).collect();
    let has_arrows = parsed.iter().flatten().any(|(typed, _)| typed.shape != Shape::Columns);
    let has_stack =
        parsed.iter().flatten().any(|(typed, _)| typed.pop.is_some() && (typed.shape != Shape::Columns || !has_arrows));
    let (mut typed, mut begun) = (Vec::new(), false);
    for (&line, parsed) in content.iter().zip(parsed) {
        let is_prose = |step: &TypedMove| {
            step.shape == Shape::Columns && !is_short(step.from) && (has_arrows || step.pop.is_some() != has_stack)
        };
        let is_title =
            parsed.as_ref().map_or(!moves::is_meant_as_move(line) && !line.contains("->"), |(step, _)| is_prose(step));
        match parsed {
            _ if is_title
                && !begun
                && lines.content.len() > 1
                && !line
                    .split([' ', ','])
                    .next()
                    .is_some_and(|first| is_short(first) && first.starts_with(char::is_lowercase)) =>
            {
                reader.colour(line, Colour::Comment);
                reader.warn(
                    line,
                    "this line is no move, so it is skipped as a title",
                    "start it with # to make it a comment",
                );
                continue;
            }
            Ok((step, _)) if has_stack && step.shape == Shape::Columns && step.pop.is_none() => {
                reader.error(
                    line,
                    "this move has three columns, but the others have five",
                    "write: state read pop state push",
                );
            }
            Ok((step, comment)) => {
                reader.colour(comment, Colour::Comment);
                typed.push(step);
            }
            Err(mistake) => mistake.report(reader),
        }
        begun = true;
    }
    typed
}

impl<'t> Meaning<'_, 't> {
    fn learn_symbols(&mut self, typed: &[TypedMove<'t>], lines: &Lines<'t>) {
        for entry in lines.entries(Key::Terminals) {
            self.inputs.add(&entry.text);
            self.pda.terminals.intern(&entry.text);
        }
        lines.entries(Key::StackSymbols).for_each(|entry| self.stack_symbols.add(&entry.text));
        let popped: FxHashSet<&str> =
            typed.iter().filter_map(|step| step.pop).chain(lines.all(Key::Stack).map(|stack| stack.value)).collect();
        popped.iter().filter(|field| is_short(field)).for_each(|field| self.stack_symbols.add(field));
        // A name that stands between spaces is one symbol, if it is short or is also popped whole.
        let pushed = typed.iter().flat_map(|step| &step.targets).filter_map(|&(_, push)| push);
        for parts in pushed.chain(popped.iter().copied()).map(pieces).filter(|parts| parts.len() > 1) {
            parts
                .iter()
                .filter(|part| is_short(part.at) || popped.contains(part.at))
                .for_each(|part| self.stack_symbols.add(part.at));
        }
        for step in typed.iter().filter(|step| self.stack_symbols.names.contains(step.read)) {
            self.inputs.add(step.read);
        }
    }

    /// An `e` that is pushed or popped alone, in a file with no ε, stands for it.
    fn find_stand_in(&mut self, typed: &[TypedMove<'t>]) {
        let stack_fields =
            || typed.iter().flat_map(|step| step.targets.iter().map(|&(_, push)| push).chain([step.pop])).flatten();
        let fields = || stack_fields().chain(typed.iter().map(|step| step.read));
        for sign in ["e", "_", "€", "&", "-"] {
            let only_alone = fields().all(|field| !means_empty(field) && (field == sign || !field.contains(sign)));
            if let Some(at) = stack_fields()
                .find(|field| *field == sign)
                .filter(|_| only_alone && self.empties.is_empty() && !self.spaced)
            {
                self.reader.warn(
                    at,
                    format!("`{sign}` only ever stands alone, so it is taken as ε"),
                    format!("write %empty {sign} to say so, or quote it if it is a symbol"),
                );
                self.empties.push(sign.into());
            }
        }
    }

    fn state(&mut self, field: &'t str, declared: usize) -> State {
        self.reader.colour(field, Colour::Variable);
        let name = match quoted(field) {
            Ok(("", name)) if !name.is_empty() => name,
            _ if field.is_empty() || field.contains(char::is_whitespace) || field.contains('"') => {
                self.reader.error(
                    field,
                    "a state must be one name",
                    "quote a name that has spaces, and check the commas",
                );
                field.into()
            }
            _ => plain_primes(field),
        };
        if declared > 0 && self.pda.states.get(&name).is_none() {
            self.reader.warn(
                field,
                format!("{} is not among the declared states", brief(field)),
                "add it there, or mend the name",
            );
        }
        self.pda.states.intern(&name)
    }

    fn string(&mut self, field: &'t str, on_stack: bool) -> Vec<Cow<'t, str>> {
        let alphabet = if on_stack { &self.stack_symbols } else { &self.inputs };
        let is_empty = |text: &str| means_empty(text) || self.empties.iter().any(|empty| empty == text);
        let mut symbols = Vec::new();
        for Piece { at, quoted } in pieces(field) {
            self.reader.colour(
                at,
                if is_empty(at) {
                    Colour::Punctuation
                } else if on_stack {
                    Colour::Directive
                } else {
                    Colour::Terminal
                },
            );
            match quoted {
                Some(text) => symbols.extend((!text.is_empty()).then_some(text)),
                None if at.starts_with(['"', '“']) => {
                    self.reader.error(at, "this quote is never closed", "close it in the same field")
                }
                None if lexical::strong_arrow(at).is_ok() => self.reader.error(
                    at,
                    "a line holds one move, but here is a second arrow",
                    "give each move a line of its own",
                ),
                None if is_empty(at) => {}
                None if self.spaced => symbols.push(at.into()),
                None => {
                    let cut = alphabet.cut(at);
                    if cut.len() > 1
                        && (looks_like_a_word(at) || is_short(at) && on_stack && !alphabet.names.contains(cut[0]))
                        && self.told.insert(at)
                    {
                        self.reader.warn(
                            at,
                            format!("{} is cut into {}", brief(at), brief(&cut.join(" "))),
                            "quote it if it is one symbol, or write %symbols spaced",
                        );
                    }
                    symbols.extend(cut.into_iter().filter(|symbol| !is_empty(symbol)).map(Cow::from));
                }
            }
        }
        symbols
    }

    fn stack_string(&mut self, field: Option<&'t str>) -> Vec<StackSymbol> {
        let names = field.map(|field| self.string(field, true)).unwrap_or_default();
        names.iter().map(|name| self.pda.stack_symbols.intern(name)).collect()
    }

    fn named_state(&mut self, at: Option<&'t str>, name: &str, role: &str) -> State {
        let name = state_name(at, name);
        if self.pda.states.get(&name).is_none() && !self.pda.moves.is_empty() {
            self.reader.tell(
                Severity::Warning,
                at,
                format!("the {role} state {} is in no move", brief(&name)),
                "mend the name, or list it under %states",
            );
        }
        self.pda.states.intern(&name)
    }

    fn settle_states(&mut self, typed: &[TypedMove<'t>], lines: &Lines<'t>) -> Option<()> {
        self.pda.start = match (self.reader.options.start.as_deref(), lines.start(self.reader)) {
            (Some(name), _) => self.named_state(None, name, "start"),
            (None, Some(start)) => self.named_state(Some(start.at), &start.text, "start"),
            (None, None) => {
                let first = typed.first()?.from;
                self.default(format!("starts in {first}"), "%start");
                self.state(first, 0)
            }
        };
        for entry in lines.entries(Key::Final).filter(|entry| !NO_WORDS.contains(&entry.at) && entry.at != "{}") {
            self.reader.colour(entry.at, Colour::Variable);
            let state = self.named_state(Some(entry.at), &entry.text, "final");
            self.pda.finals.insert(state);
        }
        Some(())
    }

    fn default(&mut self, taken: String, directive: &str) {
        self.reader.note(format!("there is no {directive}, so the automaton {taken}"), "");
        // The foot of the editor has room for a few words only.
        let short = taken
            .replace("starts with ", "")
            .replace(" on the stack", " at first")
            .replace("an empty stack", "no stack at first")
            .replace("accepts ", "");
        self.reader.reading.taken_as.push(short.replace("starts in", "from"));
    }

    fn settle_stack(&mut self, lines: &Lines<'t>) {
        if let Some(directive) = lines.only(Key::Stack, self.reader) {
            self.pda.stack = self.stack_string(Some(directive.value));
            return;
        }
        let moves = &self.pda.moves;
        let mut put_there: FxHashSet<StackSymbol> = FxHashSet::default();
        for step in moves {
            let popped: FxHashSet<_> = step.pop.iter().collect();
            put_there.extend(step.push.iter().filter(|symbol| !popped.contains(symbol)));
        }
        let first = || moves.iter().filter(|step| step.from == self.pda.start);
        let mut bottoms =
            first().chain(moves).flat_map(|step| &step.pop).copied().filter(|symbol| !put_there.contains(symbol));
        let bottom = bottoms.next();
        let is_unsure = bottoms.any(|other| Some(other) != bottom)
            || (bottom.is_none() && first().count() > 0 && first().all(|step| !step.pop.is_empty()));
        let taken = bottom.map_or("starts with an empty stack".into(), |symbol| {
            format!("starts with {} on the stack", self.pda.stack_symbols.name(symbol))
        });
        self.pda.stack.extend(bottom);
        if is_unsure {
            self.reader.tell(
                Severity::Warning,
                None,
                format!("the start stack is not clear from the moves; the automaton {taken}"),
                "say which with %stack",
            );
        } else if self.pda.stack_symbols.len() > 0 {
            self.default(taken, "%stack");
        }
    }

    fn settle_acceptance(&mut self, lines: &Lines<'t>, is_finite: bool) {
        let Some(directive) = lines.only(Key::AcceptBy, self.reader) else {
            let by_final = !self.pda.finals.is_empty() || (is_finite && self.pda.stack.is_empty());
            self.pda.accept_by = if by_final { AcceptBy::Final } else { AcceptBy::Empty };
            if self.reader.options.accept_by.is_none() && !is_finite {
                self.default(format!("accepts by {}", self.pda.accept_by.phrase()), "%accept-by");
            } else if by_final && self.pda.finals.is_empty() && lines.all(Key::Final).next().is_none() {
                self.reader.tell(
                    Severity::Warning,
                    None,
                    "there is no final state, so no word is accepted",
                    "name one with %final",
                );
            }
            return;
        };
        let written = directive.value.to_lowercase().replace('-', " ");
        match AcceptBy::ALL.into_iter().find(|mode| written == mode.keyword() || written == mode.phrase()) {
            Some(mode) => self.pda.accept_by = mode,
            None => self.reader.error(
                directive.name,
                format!("{} is no way to accept", brief(directive.value)),
                "write final, empty or both",
            ),
        }
    }
}
