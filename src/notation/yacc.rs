//! yacc and bison files. Actions and precedence are no part of the language, and are skipped.

use std::borrow::Cow;

use nom::Parser;
use nom::bytes::complete::{take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, satisfy};
use nom::combinator::recognize;
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::directives::Listed;
use super::lexical::{Parsed, brief, quoted};
use super::reading::{Colour, Reader};
use super::scanner::{Mistake, Scanned, Scanner};
use crate::model::Grammar;

#[derive(Clone, PartialEq)]
enum Token<'t> {
    Name,
    Character(Cow<'t, str>),
    Alias(Cow<'t, str>),
    Directive,
    /// Code, a type, a number or a named reference.
    Skipped,
    Sign,
}

type Tokens<'t> = Vec<(Token<'t>, &'t str)>;

fn name(input: &str) -> Parsed<'_, &str> {
    recognize((
        satisfy(|first| first.is_alphabetic() || "_.".contains(first)),
        take_while(|next: char| next.is_alphanumeric() || "_.-".contains(next)),
    ))
    .parse(input)
}

/// The length of the comment that `rest` begins with.
fn comment(rest: &str) -> Scanned<'_, Option<usize>> {
    if rest.starts_with("//") {
        return Ok(Some(rest.find('\n').unwrap_or(rest.len())));
    }
    let closed = |inside: &str| {
        inside
            .find("*/")
            .map(|end| end + 4)
            .ok_or_else(|| Mistake::new(&rest[..2], "this comment is never closed", "end it with */"))
    };
    rest.strip_prefix("/*").map(closed).transpose()
}

/// The length of the code in braces that `code` begins with.
fn braces(code: &str) -> Scanned<'_, usize> {
    let (mut depth, mut rest) = (0, code);
    while let Some(next) = rest.chars().next() {
        // A lone `'` is a Rust lifetime or part of a number.
        let literal = quoted(rest).ok().filter(|(_, text)| next == '"' || (next == '\'' && text.chars().count() < 5));
        rest = match (comment(rest)?, literal) {
            (Some(length), _) => &rest[length..],
            (_, Some((after, _))) => after,
            _ => &rest[next.len_utf8()..],
        };
        depth += i32::from(next == '{') - i32::from(next == '}');
        if depth == 0 {
            return Ok(code.len() - rest.len());
        }
    }
    Err(Mistake::new(&code[..1], "this action is never closed", "end it with }"))
}

/// The declarations and the rules.
fn sections<'t>(reader: &mut Reader<'t>) -> Scanned<'t, [Tokens<'t>; 2]> {
    let mut scanner = Scanner::new(reader.text, str::trim_start);
    let (mut sections, mut section) = ([Vec::new(), Vec::new()], 0);
    while section < 2 && !scanner.ahead().is_empty() {
        let start = scanner.rest;
        let prologue = start.starts_with("%{").then(|| {
            start
                .find("%}")
                .map(|end| end + 2)
                .ok_or_else(|| Mistake::new(&start[..2], "this code is never closed", "end it with %}"))
        });
        let code = start.starts_with('{').then(|| braces(start));
        if let Some(length) = comment(start)?.or(prologue.or(code).transpose()?) {
            reader.colour(&start[..length], Colour::Comment);
            scanner.rest = &start[length..];
            continue;
        }
        let token = if scanner.has(&["%%"]) {
            section += 1;
            continue;
        } else if scanner
            .eat((char('%'), take_while1(|next: char| next.is_alphanumeric() || "_-?".contains(next))))
            .is_some()
        {
            reader.colour(scanner.since(start), Colour::Directive);
            Token::Directive
        } else if scanner.eat(name).is_some() {
            Token::Name
        } else if let Some(text) = scanner.eat(quoted) {
            if start.starts_with('"') { Token::Alias(text) } else { Token::Character(text) }
        } else if scanner
            .eat(
                recognize((char('<'), take_till(|end| ">\n".contains(end)), take_while1(|end| end == '>')))
                    .or(recognize((char('['), name, char(']'))))
                    .or(take_while1(|digit: char| digit.is_ascii_alphanumeric())),
            )
            .is_some()
        {
            Token::Skipped
        } else {
            scanner.eat(anychar);
            Token::Sign
        };
        if token != Token::Skipped {
            sections[section].push((token, scanner.since(start)));
        }
    }
    reader.colour(scanner.rest, Colour::Comment);
    Ok(sections)
}

#[derive(Default)]
struct Declarations<'t> {
    tokens: FxHashSet<&'t str>,
    aliases: FxHashMap<Cow<'t, str>, &'t str>,
    start: Option<&'t str>,
    has_precedence: bool,
}

fn declarations<'t>(tokens: &Tokens<'t>) -> Declarations<'t> {
    let mut found = Declarations::default();
    let (mut directive, mut last) = ("", None);
    for (token, at) in tokens {
        let is_precedence = ["%left", "%right", "%nonassoc", "%precedence"].contains(&directive);
        found.has_precedence |= is_precedence;
        match token {
            Token::Directive => (directive, last) = (at, None),
            Token::Name if directive == "%start" => found.start = found.start.or(Some(at)),
            Token::Name if *at != "_" && (is_precedence || ["%token", "%term"].contains(&directive)) => {
                found.tokens.insert(at);
                last = Some(*at);
            }
            Token::Alias(text) if !is_precedence => found.aliases.extend(last.take().map(|name| (text.clone(), name))),
            _ => {}
        }
    }
    found
}

pub fn read(reader: &mut Reader) -> Option<Grammar> {
    let [head, body] = sections(reader).map_err(|mistake| mistake.report(reader)).ok()?;
    let declared = declarations(&head);
    let begins_rule = |at: usize| body[at].0 == Token::Name && body.get(at + 1).is_some_and(|next| next.1 == ":");
    let mut builder = Builder::default();
    let lefts: Vec<_> = (0..body.len()).filter(|&at| begins_rule(at)).map(|at| builder.variable(body[at].1)).collect();
    // The left side, the alternative so far, and where that began.
    let (mut left, mut right, mut begun) = (None, Vec::new(), None);
    let (mut at, mut warned) = (0, FxHashSet::default());
    while at <= body.len() {
        let (token, text) = body.get(at).cloned().unwrap_or((Token::Sign, ";"));
        let is_left = at < body.len() && begins_rule(at);
        if (is_left || (token == Token::Sign && ["|", ";"].contains(&text)))
            && let Some((left, first)) = left.zip(begun.take())
        {
            builder.rule(left, &std::mem::take(&mut right), reader.span(reader.between(first, body[at - 1].1)));
        }
        let symbol = match token {
            _ if is_left => {
                reader.colour(text, Colour::Variable);
                at += 1;
                (left, begun) = (Some(builder.variable(text)), Some(body[at].1));
                None
            }
            Token::Sign if text == ";" => None,
            Token::Sign if text == "|" && left.is_some() => {
                begun = Some(text);
                None
            }
            Token::Directive => {
                at += usize::from(text == "%prec" && at + 1 < body.len());
                None
            }
            Token::Name | Token::Character(_) | Token::Alias(_) if begun.is_none() => {
                reader.error(text, format!("{} stands outside any rule", brief(text)), "a rule is: name : symbols ;");
                None
            }
            Token::Name => Some(builder.grammar.variables.get(text).map(Into::into).unwrap_or_else(|| {
                if text != "error" && !declared.tokens.contains(text) && warned.insert(text) {
                    reader.warn(
                        text,
                        format!("{} has no rules and no %token, and is taken as a terminal", brief(text)),
                        "declare it, or give it a rule",
                    );
                }
                builder.terminal(text)
            })),
            Token::Character(name) | Token::Alias(name) if name.is_empty() => None,
            Token::Character(name) => Some(builder.terminal(&name)),
            Token::Alias(alias) => Some(builder.terminal(declared.aliases.get(&alias).copied().unwrap_or(&alias))),
            Token::Sign | Token::Skipped => {
                reader.error(
                    text,
                    format!("{} cannot stand in a yacc rule", brief(text)),
                    "a character as a terminal goes in quotes, as in '+'",
                );
                None
            }
        };
        if let Some(symbol) = symbol {
            reader.colour(text, if symbol.variable().is_some() { Colour::Variable } else { Colour::Terminal });
            right.push(symbol);
        }
        at += 1;
    }
    reader.reading.taken_as.push("yacc".into());
    if declared.has_precedence {
        reader.note(
            "precedence declarations are no part of the language, and are ignored",
            "the grammar may have conflicts that yacc would resolve",
        );
    }
    builder.finish(lefts.first().copied(), declared.start.map(|at| Listed { at, text: at.into() }), reader)
}
