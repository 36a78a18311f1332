//! Regular expressions, in our own notation and in JFLAP's.

use std::sync::Arc;

use nom::character::complete::{anychar, char};
use nom::sequence::preceded;

use super::lexical::{EMPTY_SIGNS, any_of, quoted};
use super::reading::{Colour, Reader};
use super::scanner::{Mistake, Scanned, Scanner};
use crate::model::{Names, Regex, RegexNode, Source, Term};

/// A class of more characters than this is not listed.
pub const LARGEST_CLASS: usize = 256;

pub fn read<'t>(text: &'t str, reader: &mut Reader<'t>) -> Option<Source> {
    reader.colour(text, Colour::Terminal);
    let spaced_plus = text.find(" + ").or_else(|| {
        text.contains(")*").then(|| ["(a+b)", "(0+1)"].iter().find_map(|union| text.find(union))).flatten()
    });
    if let Some(at) = spaced_plus {
        reader.warn(&text[at..at + 3], "`+` means one or more here", "write | for a union");
    }
    parse(text, false).map_err(|mistake| mistake.report(reader)).ok()
}

/// In JFLAP's notation `+` is union, `!` is ε, and every other character but `( ) *` is itself.
pub fn parse(text: &str, jflap: bool) -> Scanned<'_, Source> {
    let mut parser = Expression {
        scanner: Scanner::new(text, if jflap { |rest| rest } else { str::trim_start }),
        terminals: Names::default(),
        jflap,
    };
    let root = parser.choice()?;
    if !parser.scanner.ahead().is_empty() {
        return Err(Mistake::new(
            &parser.scanner.rest[..1],
            "this bracket closes nothing",
            "take it out, or quote it if it is a terminal",
        ));
    }
    Ok(Source::Regex(Arc::new(Regex { terminals: parser.terminals, root })))
}

struct Expression<'t> {
    scanner: Scanner<'t>,
    terminals: Names<Term>,
    jflap: bool,
}

impl<'t> Expression<'t> {
    fn union(&self) -> &'static [&'static str] {
        if self.jflap { &["+"] } else { &["|", "∪"] }
    }

    fn choice(&mut self) -> Scanned<'t, RegexNode> {
        let mut parts = vec![self.sequence()?];
        while self.scanner.has(self.union()) {
            parts.push(self.sequence()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { RegexNode::Choice(parts) })
    }

    fn sequence(&mut self) -> Scanned<'t, RegexNode> {
        let mut parts = Vec::new();
        while !self.scanner.ahead().is_empty()
            && !self.scanner.rest.starts_with(')')
            && any_of(self.union())(self.scanner.rest).is_err()
        {
            let inner = self.atom()?;
            let (mut optional, mut repeated) = (false, false);
            while let Some(sign) =
                self.scanner.eat(any_of(if self.jflap { &["*"] } else { &["*", "∗", "^*", "+", "^+", "?"] }))
            {
                optional |= !sign.ends_with('+');
                repeated |= sign != "?";
            }
            parts.push(if optional || repeated {
                RegexNode::Repeat { inner: Box::new(inner), optional, repeated }
            } else {
                inner
            });
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { RegexNode::Sequence(parts) })
    }

    fn terminal(&mut self, name: &str) -> RegexNode {
        if name.is_empty() { RegexNode::Sequence(Vec::new()) } else { RegexNode::Terminal(self.terminals.intern(name)) }
    }

    fn atom(&mut self) -> Scanned<'t, RegexNode> {
        let start = self.scanner.ahead();
        if !self.jflap {
            if let Some(text) = self.scanner.eat(quoted) {
                return Ok(self.terminal(&text));
            }
            if let Some(sign) = self
                .scanner
                .eat(preceded(char('\\'), nom::character::complete::satisfy(|sign| !sign.is_alphanumeric())))
            {
                return Ok(self.terminal(&sign.to_string()));
            }
        }
        let sign = self.scanner.eat(anychar).unwrap_or(' ');
        let at = &start[..start.len() - self.scanner.rest.len()];
        match sign {
            '(' => {
                self.scanner.open(at)?;
                let inner = self.choice()?;
                self.scanner.close(&[")"]).map(|()| inner)
            }
            '∅' => Ok(RegexNode::Choice(Vec::new())),
            _ if EMPTY_SIGNS.contains(&sign) || (self.jflap && sign == '!') => Ok(self.terminal("")),
            '*' => Err(Mistake::new(at, "there is nothing to repeat here", "put it after a symbol or a group")),
            _ if self.jflap => Ok(self.terminal(at)),
            '[' => {
                let close = self
                    .scanner
                    .rest
                    .find(']')
                    .ok_or_else(|| Mistake::new(at, "this class is never closed", "end it with ]"))?;
                let members = class(&self.scanner.rest[..close]).ok_or_else(|| {
                    Mistake::new(
                        &start[..close + 2],
                        "this class is negated, backwards or too large to list",
                        "list its symbols",
                    )
                })?;
                self.scanner.rest = &self.scanner.rest[close + 1..];
                let mut parts: Vec<_> = members.iter().map(|member| self.terminal(&member.to_string())).collect();
                Ok(if parts.len() == 1 { parts.remove(0) } else { RegexNode::Choice(parts) })
            }
            '+' | '?' | '{' | '}' | '.' | '^' | '\\' | '"' | ']' => Err(Mistake::new(
                at,
                format!("`{sign}` has no meaning at this place"),
                "quote it if it is a terminal; the operators are | * + ? ( ) [a-z]",
            )),
            _ => Ok(self.terminal(at)),
        }
    }
}

/// `#x41`, `\n` or a character as it is.
pub fn class_member(input: &str) -> super::lexical::Parsed<'_, char> {
    use nom::Parser;
    let code = preceded(any_of(&["#x"]), nom::character::complete::hex_digit1)
        .map_opt(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
    let control = any_of(&["\\n", "\\t", "\\r"]).map(|name| {
        if name == "\\n" {
            '\n'
        } else if name == "\\t" {
            '\t'
        } else {
            '\r'
        }
    });
    code.or(control).or(anychar).parse(input)
}

/// The members of a class such as `a-z_`, or `None` if they cannot be listed.
pub fn class(mut rest: &str) -> Option<Vec<char>> {
    if rest.starts_with('^') && rest.len() > 1 {
        return None;
    }
    let mut members = indexmap::IndexSet::new();
    while let Ok((after, first)) = class_member(rest) {
        let last;
        (rest, last) = after.strip_prefix('-').and_then(|end| class_member(end).ok()).unwrap_or((after, first));
        members.extend((first..=last).take(LARGEST_CLASS + 1));
        if first > last || members.len() > LARGEST_CLASS {
            return None;
        }
    }
    Some(members.into_iter().collect())
}
