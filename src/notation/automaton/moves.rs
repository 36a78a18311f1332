//! The four ways to type a move, cut into fields.

use nom::Parser;
use nom::character::complete::{char, space0};
use nom::combinator::recognize;

use crate::notation::lexical::{NO_WORDS, Parsed, any_of, quoted, split_comment, strong_arrow, undecorated, unquoted};
use crate::notation::scanner::{Mistake, Scanned};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Arrow,
    Diagram,
    Columns,
}

pub struct TypedMove<'t> {
    pub shape: Shape,
    pub line: &'t str,
    pub from: &'t str,
    pub read: &'t str,
    /// `None` in a finite automaton.
    pub pop: Option<&'t str>,
    /// Each with what it pushes.
    pub targets: Vec<(&'t str, Option<&'t str>)>,
}

const FORM: &str = "write a move as: state, read, pop -> state, push (with ε for nothing)";

/// The text before and after the first place outside quotes where `mark` matches.
fn split<'t>(
    text: &'t str,
    mut mark: impl Parser<&'t str, Output = &'t str, Error = ()>,
) -> Option<(&'t str, &'t str)> {
    unquoted(text).find_map(|at| mark.parse(&text[at..]).ok().map(|(rest, _)| (text[..at].trim(), rest.trim())))
}

/// Parted by commas. Where there are more than `wanted`, two empty fields in a row are the symbol `,`.
fn fields(text: &str, wanted: usize) -> Vec<&str> {
    let mut ends: Vec<usize> =
        unquoted(text).filter(|&at| text[at..].starts_with(',')).take(1_000).chain([text.len()]).collect();
    let field = |ends: &[usize], index: usize| {
        text[index.checked_sub(1).map_or(0, |before| ends[before] + 1)..ends[index]].trim()
    };
    while ends.len() > wanted {
        let Some(index) =
            (1..ends.len()).find(|&index| field(&ends, index - 1).is_empty() && field(&ends, index).is_empty())
        else {
            break;
        };
        ends.remove(index - 1);
    }
    (0..ends.len()).map(|index| field(&ends, index)).collect()
}

fn inside<'t>(text: &'t str, open: &str, close: &str) -> Option<&'t str> {
    Some(text.strip_prefix(open)?.strip_suffix(close)?.trim())
}

fn delta(input: &str) -> Parsed<'_, &str> {
    recognize((any_of(&["δ", "𝛿", "Δ", "∂", "\\delta", "delta", "d", ""]), space0, char('('))).parse(input)
}

/// Whether a line that is no move was meant as one.
pub fn is_meant_as_move(line: &str) -> bool {
    let line = undecorated(line);
    let before_arrow = split(line, strong_arrow).map_or("", |(left, _)| left);
    delta(line).is_ok_and(|(rest, name)| (name.len() > 1 || rest.starts_with('(')) && rest.contains(','))
        || (before_arrow.contains(',') && !before_arrow.contains(['<', ':']))
}

/// A line may hold several values of δ.
pub fn one_by_one(line: &str) -> Vec<&str> {
    let begins = |&at: &usize| {
        at > 0 && line[at..].starts_with("δ(") && line[..at].trim_end_matches([' ', ',', ';']).ends_with([')', '}'])
    };
    let starts: Vec<usize> = [0].into_iter().chain(unquoted(split_comment(line).0).filter(begins)).collect();
    starts
        .windows(2)
        .map(|pair| line[pair[0]..pair[1]].trim_end_matches([' ', ',', ';']))
        .chain([&line[starts[starts.len() - 1]..]])
        .collect()
}

/// The move and its comment.
pub fn parse(line: &str) -> Scanned<'_, (TypedMove<'_>, &str)> {
    let line = undecorated(line);
    let (content, comment) = split_comment(line);
    // In `p a # even A` the sign is a stack symbol after all.
    let whole = |mistake| {
        typed(line)
            .ok()
            .filter(|typed| typed.shape == Shape::Columns)
            .map(|typed| (typed, &line[line.len()..]))
            .ok_or(mistake)
    };
    typed(content).map(|typed| (typed, comment)).or_else(whole)
}

fn typed(line: &str) -> Scanned<'_, TypedMove<'_>> {
    if let Ok((rest, _)) = delta(line) {
        let closing = recognize((char(')'), space0, strong_arrow.or(any_of(&["=", "∋", "⊇", "\\ni"]))));
        let (left, right) = split(rest, closing).ok_or_else(|| {
            Mistake::new(line, "this move lacks its `) =`", "write δ(state, read, pop) = {(state, push)}")
        })?;
        return with_sides(line, left, right);
    }
    match split(line, strong_arrow) {
        Some((left, right)) if fields(left, 0).len() > 1 || left.contains(',') && quoted(left).is_err() => {
            with_sides(line, left, right)
        }
        Some((from, right)) => {
            let (to, label) =
                split(right, any_of(&[":"])).ok_or_else(|| Mistake::new(line, "this move has too few parts", FORM))?;
            diagram(line, from, to, label)
        }
        None => columns(line),
    }
}

fn with_sides<'t>(line: &'t str, left: &'t str, right: &'t str) -> Scanned<'t, TypedMove<'t>> {
    let set = inside(right, "{", "}").or(inside(right, "\\{", "\\}"));
    let right = set.unwrap_or(right);
    let mut targets = Vec::new();
    if let Some(mut tuples) = inside(right, "(", ")") {
        while let Some((tuple, rest)) =
            split(tuples, recognize((char(')'), space0, any_of(&[",", "|"]), space0, char('('))))
        {
            targets.push(target(tuple));
            tuples = rest;
        }
        targets.push(target(tuples));
    } else if NO_WORDS.contains(&right) || set == Some("") {
        // δ is empty here, so the line has no target.
    } else if set.is_some() && fields(left, 2).len() == 2 {
        targets.extend(fields(right, usize::MAX).into_iter().map(|state| (state, None)));
    } else if right.starts_with(['{', '(']) {
        return Err(Mistake::new(
            right,
            "a bracket here is not closed",
            "write the targets as {(state, push), (state, push)}",
        ));
    } else {
        targets.push(target(right));
    }
    let pushes = targets.first().is_none_or(|(_, push)| push.is_some());
    let (from, read, pop) = match fields(left, if pushes { 3 } else { 2 })[..] {
        [from, read, pop] => (from, read, Some(pop)),
        [from, read] => (from, read, None),
        _ => return Err(Mistake::new(left, "before the arrow come a state, what is read and what is popped", FORM)),
    };
    for &(to, push) in &targets {
        match (pop, push) {
            (Some(_), None) => return Err(Mistake::new(to, "this move pops, but does not say what it pushes", FORM)),
            (None, Some(_)) => return Err(Mistake::new(left, "this move pushes, but does not say what it pops", FORM)),
            (_, Some(push)) if push != "," && fields(push, 0).len() > 1 => {
                return Err(Mistake::new(
                    push,
                    "after the arrow come only a state and what is pushed",
                    "part pushed symbols by spaces, and quote a comma that is one",
                ));
            }
            _ => {}
        }
    }
    Ok(TypedMove { shape: Shape::Arrow, line, from, read, pop, targets })
}

fn target(text: &str) -> (&str, Option<&str>) {
    split(text, any_of(&[","])).map_or((text, None), |(state, push)| (state, Some(push)))
}

fn diagram<'t>(line: &'t str, from: &'t str, to: &'t str, label: &'t str) -> Scanned<'t, TypedMove<'t>> {
    let made =
        |read, pop, push| Ok(TypedMove { shape: Shape::Diagram, line, from, read, pop, targets: vec![(to, push)] });
    let Some(comma) = unquoted(label).find(|&at| at > 0 && label[at..].starts_with(',')) else {
        return made(label, None, None);
    };
    match split(&label[comma + 1..], strong_arrow).or_else(|| split(&label[comma + 1..], any_of(&["/", ";"]))) {
        Some((pop, push)) if fields(push, 0).len() == 1 => made(label[..comma].trim(), Some(pop), Some(push)),
        _ => Err(Mistake::new(
            label,
            "this label is not `read, pop / push`",
            "give each move a line of its own, as in p -> q : a, Z / AZ",
        )),
    }
}

fn columns(line: &str) -> Scanned<'_, TypedMove<'_>> {
    let (mut words, mut rest) = (Vec::new(), line);
    while words.len() < 6 && !rest.is_empty() {
        let (word, after) = split(rest, any_of(&[" ", "\t"])).unwrap_or((rest, ""));
        words.push(word);
        rest = after;
    }
    let (from, read, pop, to, push) = match words[..] {
        _ if words.first().is_some_and(|state| state.ends_with(',')) => {
            return Err(Mistake::new(line, "this move has no arrow", FORM));
        }
        [from, read, pop, to, push] => (from, read, Some(pop), to, Some(push)),
        [from, read, to] => (from, read, None, to, None),
        _ => return Err(Mistake::new(line, "this line is no move", FORM)),
    };
    Ok(TypedMove { shape: Shape::Columns, line, from, read, pop, targets: vec![(to, push)] })
}
