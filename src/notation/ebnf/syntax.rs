//! EBNF as it was typed.

use std::borrow::Cow;

use nom::Parser;
use nom::bytes::complete::{take_till1, take_while, take_while_m_n};
use nom::character::complete::{anychar, char, digit1, satisfy, space0, space1};
use nom::combinator::{opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, terminated};
use rustc_hash::FxHashSet;

use crate::notation::directives::Lines;
use crate::notation::lexical::{Parsed, any_of, arrow, means_empty, no_match, raw_quoted, single};
use crate::notation::reading::{Colour, Reader};
use crate::notation::regex::{LARGEST_CLASS, class, class_member};
use crate::notation::scanner::{Mistake, Scanned, Scanner};

pub enum Node<'t> {
    /// A variable, or a terminal if it has no rules and no angle brackets.
    Name(&'t str),
    Terminal(Cow<'t, str>),
    /// A special sequence, or a class that cannot be listed.
    Opaque(&'t str),
    Sequence(Vec<Node<'t>>),
    Choice(Vec<Node<'t>>),
    Repeat {
        inner: Box<Node<'t>>,
        optional: bool,
        repeated: bool,
    },
    Times(usize, Box<Node<'t>>),
    Except {
        whole: Box<Node<'t>>,
        less: Box<Node<'t>>,
        at: &'t str,
    },
}

pub struct Definition<'t> {
    pub name: &'t str,
    pub body: Node<'t>,
    pub at: &'t str,
}

/// Drops white space, comments, directive lines and the W3C's notes on constraints.
fn trivia(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start();
        let to_line_end = rest.starts_with("//")
            || (rest.starts_with('#') && class_member(rest).is_ok_and(|(_, sign)| sign == '#'))
            || (rest.starts_with('%') && rest[1..].starts_with(char::is_alphabetic));
        let is_constraint = rest
            .strip_prefix('[')
            .and_then(|inside| inside.trim_start().get(..4))
            .is_some_and(|start| ["wfc:", "vc: "].contains(&&*start.to_lowercase()));
        let close = match rest.get(..2) {
            _ if to_line_end => "\n",
            _ if is_constraint => "]",
            Some("(*") => "*)",
            Some("/*") => "*/",
            _ => return rest,
        };
        match rest[1..].find(close) {
            Some(end) => rest = &rest[1 + end + close.len()..],
            None => return if to_line_end { &rest[rest.len()..] } else { rest },
        }
    }
}

fn word(input: &str) -> Parsed<'_, &str> {
    let letters = || take_while(|next: char| next.is_alphanumeric() || next == '_');
    recognize((
        satisfy(|first| first.is_alphabetic() || first == '_'),
        letters(),
        many0_count((char('-'), satisfy(char::is_alphanumeric), letters())),
    ))
    .parse(input)
}

/// Where commas part the items, a name may have spaces.
fn name(input: &str, commas: bool) -> Parsed<'_, &str> {
    let angled = recognize((
        char('<'),
        satisfy(char::is_alphanumeric),
        take_while_m_n(0, 200, |inner: char| !"<>\n".contains(inner)),
        char('>'),
    ));
    let more = |rest| if commas { recognize((space1, word)).parse(rest) } else { no_match() };
    angled.or(recognize((word, many0_count(more)))).parse(input)
}

fn rule_start(input: &str, commas: bool) -> Parsed<'_, &str> {
    let number = (char('['), digit1, take_while_m_n(0, 1, char::is_alphabetic), char(']'), space0);
    let (rest, left) = nom::sequence::preceded(opt(number), |rest| name(rest, commas)).parse(input)?;
    arrow(trivia(rest)).ok().filter(|(_, arrow)| *arrow != ">").map_or(no_match(), |(rest, _)| Ok((rest, left)))
}

struct Syntax<'r, 't> {
    scanner: Scanner<'t>,
    commas: bool,
    /// Whether `[abc]` is a class, as it is after `::=`.
    classes: bool,
    lefts: FxHashSet<&'t str>,
    reader: &'r mut Reader<'t>,
}

pub fn definitions<'t>(lines: &Lines<'t>, reader: &mut Reader<'t>) -> Vec<Definition<'t>> {
    let bare = super::skeleton(lines);
    let classes = bare.contains("::=") || !bare.contains('=');
    let commas = !classes
        && (bare.contains(',')
            || lines.content.iter().any(|line| rule_start(line, true).is_ok() && rule_start(line, false).is_err()));
    let lefts = lines.content.iter().filter_map(|line| Some(rule_start(line, commas).ok()?.1)).collect();
    let mut syntax = Syntax { scanner: Scanner::new(reader.text, trivia), commas, classes, lefts, reader };
    let mut definitions = Vec::new();
    while !syntax.scanner.ahead().is_empty() {
        let start = syntax.scanner.rest;
        match syntax.definition() {
            Ok(definition) => definitions.push(definition),
            Err(mistake) => {
                let is_title = definitions.is_empty()
                    && syntax.scanner.rest.len() == start.len()
                    && !start.starts_with(['(', '/']);
                let line = start.lines().next().unwrap_or(start);
                if is_title {
                    syntax.reader.warn(line, "this line is no rule, so it is skipped as a title", "make it a comment")
                } else {
                    mistake.report(syntax.reader)
                }
                // Go on at the next line that begins a rule.
                let rest = syntax.scanner.rest;
                let next = rest
                    .match_indices('\n')
                    .map(|(at, _)| &rest[at..])
                    .find(|line| is_title || rule_start(line[1..].trim_start_matches([' ', '\t']), commas).is_ok());
                syntax.scanner = Scanner::new(next.unwrap_or(&rest[rest.len()..]), trivia);
            }
        }
    }
    definitions
}

impl<'t> Syntax<'_, 't> {
    fn definition(&mut self) -> Scanned<'t, Definition<'t>> {
        let (start, commas) = (self.scanner.ahead(), self.commas);
        let name = self
            .scanner
            .eat(|rest| rule_start(rest, commas))
            .ok_or_else(|| self.scanner.expected("a rule", "a rule is: name = items ; or name ::= items"))?;
        self.reader.colour(name, Colour::Variable);
        let body = self.choice()?;
        self.scanner.has(&[";", "."]);
        Ok(Definition { name, body, at: self.scanner.since(start) })
    }

    fn choice(&mut self) -> Scanned<'t, Node<'t>> {
        let mut parts = vec![self.sequence()?];
        while self.scanner.has(&["|"]) {
            parts.push(self.sequence()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Node::Choice(parts) })
    }

    fn at_end(&mut self) -> bool {
        let rest = self.scanner.ahead();
        rest.is_empty()
            || rest.starts_with(['|', ';', '.', ')', ']', '}', ','])
            || rule_start(rest, self.commas).is_ok()
    }

    fn sequence(&mut self) -> Scanned<'t, Node<'t>> {
        let mut parts = Vec::new();
        while !self.at_end() {
            let start = self.scanner.rest;
            let mut part = self.factor()?;
            if self.scanner.has(&["-"]) {
                part = match part {
                    // ISO writes "one or more" as a repetition less the empty sequence.
                    Node::Repeat { inner, repeated: true, .. } if self.at_end() => {
                        Node::Repeat { inner, optional: false, repeated: true }
                    }
                    whole => Node::Except {
                        whole: Box::new(whole),
                        less: Box::new(self.factor()?),
                        at: self.scanner.since(start),
                    },
                };
            }
            parts.push(part);
            self.scanner.has(&[","]);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Node::Sequence(parts) })
    }

    fn factor(&mut self) -> Scanned<'t, Node<'t>> {
        let times = if self.classes { None } else { self.scanner.eat(terminated(digit1, (space0, char('*')))) };
        let mut node = self.primary()?;
        let (mut optional, mut repeated) = (false, false);
        while let Some(sign) = self.scanner.eat(any_of(&["*", "+", "?"])) {
            optional |= sign != "+";
            repeated |= sign != "?";
        }
        if optional || repeated {
            node = Node::Repeat { inner: Box::new(node), optional, repeated };
        }
        match times.map(|digits| (digits, digits.parse())) {
            None => Ok(node),
            Some((_, Ok(count @ 0..=1_000))) => Ok(Node::Times(count, Box::new(node))),
            Some((digits, _)) => {
                Err(Mistake::new(digits, "this passes the limit of 1,000 repetitions", "use { } for any number"))
            }
        }
    }

    fn primary(&mut self) -> Scanned<'t, Node<'t>> {
        let (start, commas) = (self.scanner.ahead(), self.commas);
        let node = if let Some(text) = self.scanner.eat(raw_quoted) {
            self.literal(start, text)?
        } else if let Some(name) = self.scanner.eat(|rest| name(rest, commas)) {
            self.reader.colour(name, if self.lefts.contains(name) { Colour::Variable } else { Colour::Terminal });
            return Ok(if means_empty(name) && !self.lefts.contains(name) {
                Node::Sequence(Vec::new())
            } else {
                Node::Name(name)
            });
        } else if self.scanner.eat(delimited(char('?'), take_till1(|end| end == '?'), char('?'))).is_some() {
            Node::Opaque(self.scanner.since(start))
        } else if let Some(inside) = self.class_ahead() {
            self.scanner.rest = &start[inside.len() + 2..];
            class(inside).map_or(Node::Opaque(&start[..inside.len() + 2]), characters)
        } else if start.starts_with("(*") || start.starts_with("/*") {
            return Err(Mistake::new(&start[..2], "this comment is never closed", "close it"));
        } else if let Some(bracket) = self.scanner.eat(any_of(&["(", "[", "{"])) {
            self.scanner.open(bracket)?;
            let inner = self.choice()?;
            self.scanner.close(if bracket == "(" {
                &[")"]
            } else if bracket == "[" {
                &["]"]
            } else {
                &["}"]
            })?;
            return Ok(if bracket == "(" {
                inner
            } else {
                Node::Repeat { inner: Box::new(inner), optional: true, repeated: bracket == "{" }
            });
        } else if start.starts_with("#x") {
            characters(self.scanner.eat(class_member).into_iter().collect())
        } else if let Some(digits) = self.scanner.eat(digit1) {
            Node::Terminal(digits.into())
        } else if start.starts_with(['"', '\'']) {
            return Err(Mistake::new(
                &start[..1],
                "this quote is never closed",
                "close it on the same line; EBNF has no escapes, so write a quote as '\"'",
            ));
        } else {
            let mistake = self
                .scanner
                .expected("a name, a quoted terminal or a bracket", "in EBNF a sign that is a terminal goes in quotes");
            self.scanner.eat(anychar);
            return Err(mistake);
        };
        self.reader.colour(self.scanner.since(start), Colour::Terminal);
        Ok(node)
    }

    /// A quoted terminal, or a range such as `"a".."z"`.
    fn literal(&mut self, start: &'t str, text: &'t str) -> Scanned<'t, Node<'t>> {
        let after = self.scanner.rest;
        let Some((_, _, last)) = self.scanner.eat((any_of(&["...", "..", "…"]), space0, raw_quoted)) else {
            self.scanner.rest = after;
            return Ok(if text.is_empty() { Node::Sequence(Vec::new()) } else { Node::Terminal(text.into()) });
        };
        let at = self.scanner.since(start);
        let range = single(text).zip(single(last)).filter(|(first, last)| first <= last);
        let (first, last) = range.ok_or_else(|| {
            Mistake::new(at, "a range runs from one character up to another", "list the terminals instead")
        })?;
        Ok(if (first..=last).count() > LARGEST_CLASS { Node::Opaque(at) } else { characters((first..=last).collect()) })
    }

    /// The inside of the brackets ahead, if they are a class of characters and not an option.
    fn class_ahead(&self) -> Option<&'t str> {
        let parsed: Parsed<_> =
            delimited(char('['), take_while_m_n(1, 2_000, |inner: char| !"]\n".contains(inner)), char(']'))
                .parse(self.scanner.rest);
        let inside = parsed.ok()?.1;
        let items = inside.trim();
        let begins_with_item = raw_quoted(items)
            .is_ok_and(|(rest, text)| !text.is_empty() && (rest.is_empty() || rest.starts_with([' ', ',', '|'])))
            || name(items.trim_start_matches(['(', '[', '{', ' ']), self.commas)
                .is_ok_and(|(_, name)| self.lefts.contains(name) || name.starts_with('<'));
        let is_range =
            inside.starts_with(['^', '#']) || (inside.chars().nth(1) == Some('-') && !inside.starts_with(['"', '\'']));
        let is_padded = inside.starts_with(' ') && inside.ends_with(' ');
        (is_range || (self.classes && !begins_with_item && !is_padded && !inside.starts_with("\"]"))).then_some(inside)
    }
}

fn characters<'t>(members: Vec<char>) -> Node<'t> {
    Node::Choice(members.into_iter().map(|member| Node::Terminal(member.to_string().into())).collect())
}
