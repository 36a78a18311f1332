//! What reading a text gives: a source, findings with their places, and colours.

use std::path::PathBuf;

use nom::Offset;

use crate::model::{AcceptBy, Source};

/// Byte offsets into the text.
pub type Span = std::ops::Range<usize>;

/// More findings of one severity help nobody, and would slow the editor down.
const MOST_FINDINGS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Packed,
    Spaced,
}

impl Spacing {
    pub const ALL: [Spacing; 2] = [Spacing::Packed, Spacing::Spaced];

    pub fn keyword(self) -> &'static str {
        ["packed", "spaced"][self as usize]
    }
}

/// Choices made outside the text. They win over its directives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub symbols: Option<Spacing>,
    pub start: Option<String>,
    pub accept_by: Option<AcceptBy>,
    /// The file that the text is from, for `%import` and the `.ebnf` hint.
    pub path: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Own,
    Yacc,
    Ebnf,
    Jflap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    /// A guess, or something that is probably a slip.
    Warning,
    Note,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// `None` for a finding about the whole text.
    pub span: Option<Span>,
    pub message: String,
    /// The way out.
    pub help: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Variable,
    Terminal,
    Punctuation,
    Directive,
    Comment,
}

/// A word of `%accepts` or `%rejects`.
#[derive(Clone, Debug)]
pub struct Example {
    pub span: Span,
    pub text: String,
    pub accepted: bool,
}

#[derive(Debug, Default)]
pub struct Reading {
    /// `None` if and only if there is an error.
    pub source: Option<Source>,
    pub format: Format,
    /// Errors first.
    pub diagnostics: Vec<Diagnostic>,
    /// In the order of the text.
    pub colours: Vec<(Span, Colour)>,
    /// Where each rule or move stands.
    pub places: Vec<Span>,
    pub examples: Vec<Example>,
    /// How the text was taken, such as "packed".
    pub taken_as: Vec<String>,
}

/// Both count from 1, and the column counts characters.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    (before.bytes().filter(|&byte| byte == b'\n').count() + 1, before[line_start..].chars().count() + 1)
}

/// A reading under way. Places are given as slices of the text.
pub(super) struct Reader<'t> {
    pub text: &'t str,
    pub options: &'t Options,
    pub reading: Reading,
    counts: [usize; 3],
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str, options: &'t Options) -> Reader<'t> {
        Reader { text, options, reading: Reading::default(), counts: [0; 3] }
    }

    pub fn span(&self, part: &str) -> Span {
        let start = self.text.offset(part);
        start..start + part.len()
    }

    /// The text from the start of `first` to the end of `last`.
    pub fn between(&self, first: &str, last: &str) -> &'t str {
        &self.text[self.span(first).start..self.span(last).end]
    }

    pub fn tell(&mut self, severity: Severity, at: Option<&str>, message: impl Into<String>, help: impl Into<String>) {
        self.counts[severity as usize] += 1;
        if self.counts[severity as usize] <= MOST_FINDINGS {
            let span = at.map(|part| self.span(part));
            self.reading.diagnostics.push(Diagnostic { severity, span, message: message.into(), help: help.into() });
        }
    }

    pub fn error(&mut self, at: &str, message: impl Into<String>, help: impl Into<String>) {
        self.tell(Severity::Error, Some(at), message, help);
    }

    pub fn warn(&mut self, at: &str, message: impl Into<String>, help: impl Into<String>) {
        self.tell(Severity::Warning, Some(at), message, help);
    }

    pub fn note(&mut self, message: impl Into<String>, help: impl Into<String>) {
        self.tell(Severity::Note, None, message, help);
    }

    pub fn colour(&mut self, part: &str, colour: Colour) {
        self.reading.colours.push((self.span(part), colour));
    }

    pub fn has_errors(&self) -> bool {
        self.counts[Severity::Error as usize] > 0
    }

    pub fn finish(mut self, source: Option<Source>) -> Reading {
        if source.is_none() && !self.has_errors() {
            self.tell(Severity::Error, None, "there is no rule or move here", "type a rule such as S -> aSb | ab");
        }
        self.reading.source = source.filter(|_| !self.has_errors());
        self.reading.colours.sort_by_key(|(span, _)| span.start);
        self.reading.diagnostics.sort_by_key(|found| (found.severity, found.span.as_ref().map(|span| span.start)));
        self.reading
    }
}
