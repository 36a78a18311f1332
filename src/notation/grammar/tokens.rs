//! The tokens of a rule, as they were typed.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1, take_while_m_n};
use nom::character::complete::{char, space0};
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use rustc_hash::FxHashSet;

use crate::notation::lexical::{
    self, PRIMES, Parsed, any_of, arrow, no_match, opens_quote, quoted, raw_quoted, strong_arrow,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Text without quotes, which may hold several symbols.
    Run,
    Quoted,
    Angled,
    Bar,
}

#[derive(Clone, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub at: &'t str,
    pub text: Cow<'t, str>,
    pub after_space: bool,
}

impl<'t> Token<'t> {
    pub fn bar(at: &'t str) -> Token<'t> {
        Token { kind: Kind::Bar, at, text: at.into(), after_space: false }
    }
}

/// A left side and its arrow.
#[derive(Clone)]
pub struct Head<'t> {
    pub left: Token<'t>,
    pub arrow: &'t str,
}

impl Head<'_> {
    pub fn is_strong(&self) -> bool {
        strong_arrow(self.arrow).is_ok()
    }
}

fn angled(input: &str) -> Parsed<'_, &str> {
    let inside = |close: char| take_till1(move |inner: char| inner == close || "<⟨|\"".contains(inner));
    let latex = delimited(tag("\\langle"), inside('\\'), tag("\\rangle"));
    let (rest, name) =
        alt((delimited(char('<'), inside('>'), char('>')), delimited(char('⟨'), inside('⟩'), char('⟩')), latex))
            .parse(input)?;
    if name.trim().is_empty() { no_match() } else { Ok((rest, name)) }
}

fn token<'t>(kind: Kind, input: &'t str, rest: &'t str, text: Cow<'t, str>) -> Token<'t> {
    Token { kind, at: &input[..input.len() - rest.len()], text, after_space: false }
}

pub fn head(input: &str, angles: bool) -> Parsed<'_, Head<'_>> {
    let (rest, left) = if let Some((rest, name)) = angled(input).ok().filter(|_| angles) {
        (rest, token(Kind::Angled, input, rest, lexical::unescaped(name.trim())))
    } else if let Ok((rest, name)) = quoted(input) {
        (rest, token(Kind::Quoted, input, rest, name))
    } else {
        let ends = |&(at, next): &(usize, char)| {
            !next.is_alphanumeric()
                && next != '_'
                && (next.is_whitespace() || ",;|&".contains(next) || arrow(&input[at..]).is_ok())
        };
        match input.char_indices().find(ends) {
            None | Some((0, _)) => return no_match(),
            Some((end, _)) => {
                (&input[end..], token(Kind::Run, input, &input[end..], lexical::plain_primes(&input[..end])))
            }
        }
    };
    let (rest, arrow) = preceded((space0, opt(char('&')), space0), arrow).parse(rest)?;
    Ok((rest.strip_prefix('&').filter(|_| arrow.starts_with('\\')).unwrap_or(rest), Head { left, arrow }))
}

/// What a first look at the left sides tells about the right sides.
#[derive(Default)]
pub struct Lexer<'t> {
    pub angles: bool,
    pub lefts: FxHashSet<Cow<'t, str>>,
    has_primes: bool,
}

/// Why a right side ended.
pub enum End<'t> {
    Line,
    Comment(&'t str),
    /// Another rule follows on the line.
    Rule(Head<'t>, &'t str),
    Unclosed(&'t str),
}

impl<'t> Lexer<'t> {
    pub fn new(lines: &[&'t str], angles: bool) -> Lexer<'t> {
        let mut lexer = Lexer { angles, ..Lexer::default() };
        for line in lines {
            let first = head(line, angles).ok().map(|(_, head)| head);
            let later = line
                .match_indices([';', ','])
                .filter_map(|(at, _)| lexer.next_rule(&line[at..], first.as_ref()?.arrow))
                .map(|(_, head)| head);
            let names: Vec<_> = later.chain(first.clone()).map(|head| head.left.text).collect();
            lexer.lefts.extend(names);
        }
        lexer.has_primes = lexer.lefts.iter().any(|name| name.contains('\''));
        lexer
    }

    /// A `;` or `,` parts two rules only before the same sort of arrow, so `S -> S ; x := e` stays one rule.
    fn next_rule(&self, input: &'t str, own_arrow: &str) -> Option<(&'t str, Head<'t>)> {
        let (rest, next) =
            head(skip_space(input.strip_prefix([';', ','])?, own_arrow.starts_with('\\')), self.angles).ok()?;
        let plain = |arrow: &str| ["->", "→"].contains(&arrow);
        let named = next.left.kind == Kind::Angled
            || (next.left.kind == Kind::Run && next.left.at.starts_with(char::is_alphabetic));
        (named && (next.arrow == own_arrow || (plain(next.arrow) && plain(own_arrow)))).then_some((rest, next))
    }

    fn name_in_angles(&self, input: &'t str) -> Option<(&'t str, Cow<'t, str>)> {
        let (rest, inside) = angled(input).ok().filter(|_| self.angles)?;
        let name = lexical::unescaped(inside.trim());
        let is_plain = inside.starts_with(char::is_alphanumeric) && !inside.ends_with([' ', '-', '=']);
        (is_plain || !input.starts_with('<') || self.lefts.contains(&name)).then_some((rest, name))
    }

    /// Any token but a run. `glued` is set right after a letter or a prime, where a `'` may be a prime.
    fn marked(&self, input: &'t str, glued: bool, latex: bool) -> Option<(&'t str, Token<'t>)> {
        let made = |kind, rest, text| Some((rest, token(kind, input, rest, text)));
        if let Ok((rest, bar)) = any_of(&["|", "∣", "│", "\\mid", "\\vert"])(input) {
            return made(Kind::Bar, rest, bar.into());
        }
        if let Some((rest, name)) = self.name_in_angles(input) {
            return made(Kind::Angled, rest, name);
        }
        if let Ok((rest, text)) = latex_text(input, latex) {
            return made(if self.lefts.contains(text) { Kind::Angled } else { Kind::Quoted }, rest, text.into());
        }
        // In `"\"` alone the backslash is meant as itself.
        let lone_backslash = raw_quoted(input)
            .ok()
            .filter(|&(rest, inside)| inside == "\\" && quoted(input).is_err() && !rest.starts_with('"'));
        let (rest, text) = quoted(input).ok().or(lone_backslash.map(|(rest, inside)| (rest, inside.into())))?;
        let is_prime =
            glued && input.starts_with(PRIMES) && (self.has_primes || text.is_empty() || text.contains([' ', '|']));
        if is_prime { None } else { made(Kind::Quoted, rest, text) }
    }

    /// Adds the tokens of a right side, which is the end of `line`.
    pub fn right_side(
        &self,
        line: &'t str,
        mut rest: &'t str,
        own_arrow: &str,
        tokens: &mut Vec<Token<'t>>,
    ) -> End<'t> {
        let latex = own_arrow.starts_with('\\');
        let mut glued = false;
        loop {
            let start = skip_space(rest, latex);
            let after_space = start.len() < rest.len() || rest.len() == line.len();
            if start.is_empty() {
                return End::Line;
            }
            if lexical::comment_starts(&line[..line.len() - start.len()], start, |word| self.lefts.contains(word)) {
                return End::Comment(start);
            }
            if let Some((after, head)) = self.next_rule(start, own_arrow) {
                return End::Rule(head, after);
            }
            let (after, mut next) = match self.marked(start, glued && !after_space, latex) {
                Some(found) => found,
                None if start.starts_with(['"', '“', '„']) => return End::Unclosed(start),
                None => {
                    let (run, after) = start.split_at(self.run_length(start, own_arrow));
                    (after, token(Kind::Run, start, after, run.into()))
                }
            };
            next.after_space = after_space;
            glued = next.kind == Kind::Run && ends_name(next.at);
            tokens.push(next);
            rest = after;
        }
    }

    fn run_length(&self, start: &'t str, own_arrow: &str) -> usize {
        let latex = own_arrow.starts_with('\\');
        let ends = |&(at, next): &(usize, char)| {
            let rest = &start[at..];
            match next {
                _ if next.is_ascii_alphanumeric() || next == '_' => false,
                '"' | '“' | '„' => true,
                ';' | ',' => self.next_rule(rest, own_arrow).is_some(),
                '/' => rest.starts_with("// "),
                _ if opens_quote(next) || "|∣│\\<⟨".contains(next) => {
                    self.marked(rest, ends_name(&start[..at]), latex).is_some()
                        || skip_space(rest, latex).len() < rest.len()
                }
                _ => next.is_whitespace(),
            }
        };
        start.char_indices().skip(1).find(ends).map_or(start.len(), |(at, _)| at)
    }
}

fn ends_name(text: &str) -> bool {
    text.ends_with(|last: char| last.is_alphanumeric() || last == '}' || PRIMES.contains(&last))
}

fn skip_space(mut input: &str, latex: bool) -> &str {
    loop {
        input = input.trim_start();
        match any_of(&["\\,", "\\;", "\\:", "\\!", "\\ ", "\\qquad", "\\quad", "~"])(input) {
            Ok((rest, _)) if latex => input = rest,
            _ => return input,
        }
    }
}

/// `\texttt{if}`, and in a LaTeX line `\{` and its like.
fn latex_text(input: &str, latex: bool) -> Parsed<'_, &str> {
    let command =
        any_of(&["\\texttt{", "\\text{", "\\textbf{", "\\textit{", "\\mathtt{", "\\mathrm{", "\\mathit{", "\\mathbf{"]);
    let special = preceded(char('\\'), take_while_m_n(1, 1, |sign: char| latex && "{}#$%&_".contains(sign)));
    alt((delimited(command, take_till1(|close| close == '}' || close == '\\'), char('}')), special)).parse(input)
}
