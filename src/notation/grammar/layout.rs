//! Lines to rules: titles, continuation lines, and several rules on one line.

use super::tokens::{End, Head, Kind, Lexer, Token, head};
use crate::notation::lexical::{arrow, brief, is_short, strong_arrow, undecorated, unquoted};
use crate::notation::reading::{Colour, Reader};

pub struct TypedRule<'t> {
    pub head: Head<'t>,
    /// With the bars between the alternatives.
    pub tokens: Vec<Token<'t>>,
    /// Whether another rule follows on its line.
    pub parted: bool,
    /// Later lines with neither an arrow nor a bar, which only a terminator can tie to the rule.
    pub loose: Vec<&'t str>,
}

impl<'t> TypedRule<'t> {
    pub fn alternatives(&self) -> impl Iterator<Item = &[Token<'t>]> {
        self.tokens.split(|token| token.kind == Kind::Bar)
    }

    pub fn runs(&self) -> impl Iterator<Item = &Token<'t>> {
        self.tokens.iter().filter(|token| token.kind == Kind::Run)
    }
}

pub fn rules<'t>(content: &[&'t str], angles: bool, reader: &mut Reader<'t>) -> Vec<TypedRule<'t>> {
    let mut lines: Vec<&str> = content.iter().map(|line| undecorated(line)).collect();
    unbrace(&mut lines, angles);
    lines.retain(|line| !line.is_empty() && !is_latex_frame(line));
    let lexer = Lexer::new(&lines, angles);
    let has_strong = lines.iter().any(|line| head(line, angles).is_ok_and(|(_, head)| head.is_strong()));
    let mut layout = Layout { lexer, rules: Vec::new(), has_strong, reader };
    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        // A left side may stand alone, with its arrow on the next line.
        let joined =
            lines.peek().filter(|next| !line.contains(' ') && arrow(next).is_ok() && head(line, angles).is_err());
        match joined.and_then(|next| Some((lone_left(line, angles)?, *next, arrow(next).ok()?))) {
            Some((left, next, (rest, arrow))) => {
                lines.next();
                layout.begin(Head { left, arrow }, next, rest);
            }
            None => layout.line(line),
        }
    }
    layout.rules
}

/// Takes the braces off `P = { S -> aSb, S -> ab }`, which may run over several lines.
fn unbrace(lines: &mut [&str], angles: bool) {
    let is_rule = |line: &str| head(line, angles).is_ok_and(|(_, head)| head.is_strong());
    for at in 0..lines.len().min(10) {
        let inside = head(lines[at], angles)
            .ok()
            .filter(|(_, head)| !head.is_strong())
            .and_then(|(rest, _)| rest.trim_start().strip_prefix('{'));
        let opens_rules = |inside: &&str| {
            is_rule(inside) || (inside.is_empty() && lines.get(at + 1).is_some_and(|next| is_rule(next)))
        };
        if let Some(inside) =
            inside.map(str::trim_start).filter(opens_rules).filter(|_| lines[lines.len() - 1].ends_with('}'))
        {
            lines[at] = inside;
            lines.last_mut().into_iter().for_each(|last| *last = last[..last.len() - 1].trim_end());
            return;
        }
    }
}

fn is_latex_frame(line: &str) -> bool {
    line.starts_with("\\begin{") || line.starts_with("\\end{") || ["\\[", "\\]", "$$"].contains(&line)
}

fn lone_left(line: &str, angles: bool) -> Option<Token<'_>> {
    let probe = format!("{line} ->");
    let left = head(&probe, angles).ok()?.1.left;
    (left.at.len() == line.len()).then(|| Token {
        kind: left.kind,
        at: line,
        text: left.text.into_owned().into(),
        after_space: false,
    })
}

struct Layout<'r, 't> {
    lexer: Lexer<'t>,
    rules: Vec<TypedRule<'t>>,
    /// Whether some rule has an arrow that cannot be ordinary punctuation.
    has_strong: bool,
    reader: &'r mut Reader<'t>,
}

impl<'t> Layout<'_, 't> {
    fn line(&mut self, line: &'t str) {
        let continues = line.trim_start_matches(['&', ' ']);
        if !self.rules.is_empty() && (continues.starts_with(['|', '∣', '│']) || continues.starts_with("\\mid")) {
            return self.continue_with_bar(line, continues);
        }
        if let Ok((rest, first)) = head(line, self.lexer.angles) {
            return match head(rest.trim_start(), self.lexer.angles) {
                Ok((rest, second)) if self.is_label(&first, &second) => {
                    self.reader.warn(
                        first.left.at,
                        format!("{} is taken as a label, and skipped", brief(first.left.at)),
                        "if it is a left side, quote the second arrow",
                    );
                    self.begin(second, line, rest);
                }
                _ if self.is_title(&first, rest.trim()) => self.skip_title(line),
                _ => self.begin(first, line, rest),
            };
        }
        let inner_arrow = unquoted(line).find(|&at| strong_arrow(&line[at..]).is_ok());
        match (self.rules.last_mut(), inner_arrow, arrow(continues)) {
            (Some(last), _, Ok((rest, arrow))) => {
                last.tokens.push(Token::bar(arrow));
                self.extend(line, rest);
            }
            (_, Some(0), _) => self.reader.error(line, "this rule has no left side", "put a variable before the arrow"),
            (_, Some(at), _) => self.several_on_the_left(line, line[..at].trim_end()),
            (None, ..) => self.skip_title(line),
            (Some(last), ..) => {
                if [";", "."].contains(&line) {
                    return self.extend(line, line);
                }
                if last.tokens.last().is_none_or(|token| token.kind == Kind::Bar) && !self.reader.has_errors() {
                    self.reader.warn(
                        line,
                        "this line has no arrow, so it is taken to go on with the rule above",
                        "put the bar at the start of this line, or write ε after it",
                    );
                } else {
                    last.loose.push(line);
                }
                self.extend(line, line);
            }
        }
    }

    fn continue_with_bar(&mut self, line: &'t str, from: &'t str) {
        if self.rules.last().is_some_and(|last| last.tokens.last().is_none_or(|token| token.kind == Kind::Bar)) {
            let bar = &from[..from.chars().next().map_or(0, char::len_utf8)];
            self.reader.warn(
                bar,
                "the alternative before this bar is empty, and is taken as ε",
                "write ε there, or take the bar out",
            );
        }
        self.extend(line, from);
    }

    /// As in `P: S -> aSb`.
    fn is_label(&self, first: &Head, second: &Head) -> bool {
        let is_variable = second.left.kind == Kind::Angled || second.left.at.starts_with(char::is_uppercase);
        first.arrow == ":" && second.is_strong() && (self.has_strong || (self.rules.is_empty() && is_variable))
    }

    /// As in `Name: Ada` or `V = {S, A}`, above rules with real arrows.
    fn is_title(&self, head: &Head, rest: &str) -> bool {
        let is_tuple = rest.starts_with(['{', '(']) && (rest.contains(',') || rest.ends_with(['{', '}']));
        let is_word = head.left.kind == Kind::Run && !is_short(&head.left.text) && head.arrow != ":=";
        self.rules.is_empty() && self.has_strong && !head.is_strong() && (is_tuple || is_word || rest.is_empty())
    }

    fn skip_title(&mut self, line: &'t str) {
        self.reader.colour(line, Colour::Comment);
        self.reader.warn(
            line,
            "this line is no rule, so it is skipped as a title",
            "give it an arrow such as ->, or start it with #",
        );
    }

    fn several_on_the_left(&mut self, line: &'t str, left: &'t str) {
        // As in `Exercise 2: S -> aSb`.
        let labelled = left
            .rfind(':')
            .and_then(|colon| Some((&left[..=colon], head(line[colon + 1..].trim_start(), self.lexer.angles).ok()?)));
        match labelled {
            Some((label, (rest, head))) => {
                self.reader.warn(
                    label,
                    format!("{} is taken as a label, and skipped", brief(label)),
                    "move it to a comment",
                );
                self.begin(head, line, rest);
            }
            None => self.reader.error(
                left,
                "this rule is not context-free: its left side has more than one symbol",
                "keep one variable there; a name with spaces goes in <angle brackets>",
            ),
        }
    }

    fn begin(&mut self, head: Head<'t>, line: &'t str, rest: &'t str) {
        self.rules.push(TypedRule { head, tokens: Vec::new(), parted: false, loose: Vec::new() });
        self.extend(line, rest);
    }

    fn extend(&mut self, line: &'t str, mut rest: &'t str) {
        while let Some(rule) = self.rules.last_mut() {
            match self.lexer.right_side(line, rest, rule.head.arrow, &mut rule.tokens) {
                End::Line => return,
                End::Comment(comment) => return self.reader.colour(comment, Colour::Comment),
                End::Unclosed(at) => {
                    return self.reader.error(
                        at,
                        "this quote is never closed",
                        "close it on the same line; a quote as a terminal is written '\"'",
                    );
                }
                End::Rule(head, after) => {
                    rule.parted = true;
                    self.rules.push(TypedRule { head, tokens: Vec::new(), parted: false, loose: Vec::new() });
                    rest = after;
                }
            }
        }
    }
}
