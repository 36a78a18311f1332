//! A language in set-builder notation, such as `{ a^i b^j | i < j }`.

use super::{Names, Term};

#[derive(Clone, Debug)]
pub struct Set {
    /// The set as it was typed.
    pub text: String,
    pub terminals: Names<Term>,
    pub pattern: Vec<Factor>,
    pub condition: Condition,
    /// For each counter, whether some exponent grows with it, so that the length of a word bounds it.
    pub counters: Vec<bool>,
    /// For each word variable, the alphabet that it ranges over.
    pub words: Vec<Vec<Term>>,
    pub largest_constant: usize,
}

#[derive(Clone, Debug)]
pub enum Factor {
    Terminal(Term),
    Word(usize),
    Reversed(Vec<Factor>),
    Power(Vec<Factor>, Number),
}

#[derive(Clone, Debug)]
pub enum Number {
    Constant(i64),
    Counter(usize),
    Length(Vec<Factor>),
    Occurrences(Term, Vec<Factor>),
    Apply(Operator, Box<Number>, Box<Number>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Modulo,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug)]
pub enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Number, Relation, Number),
    SameWord(Vec<Factor>, Vec<Factor>),
    Prime(Number),
}

impl Number {
    /// Whether the value never falls as a counter grows.
    pub fn is_monotone(&self) -> bool {
        match self {
            Number::Apply(Operator::Plus | Operator::Times, left, right) => left.is_monotone() && right.is_monotone(),
            Number::Apply(Operator::Minus, left, right) => left.is_monotone() && matches!(**right, Number::Constant(_)),
            Number::Apply(Operator::Power, base, exponent) => match (&**base, &**exponent) {
                (Number::Constant(1..), grown) | (grown @ Number::Counter(_), Number::Constant(_)) => {
                    grown.is_monotone()
                }
                _ => false,
            },
            Number::Apply(Operator::Modulo, ..) => false,
            _ => true,
        }
    }

    /// Whether the value grows at least as fast as `counter`, whatever the other counters are.
    pub fn grows_with(&self, counter: usize) -> bool {
        self.is_monotone()
            && match self {
                Number::Counter(own) => *own == counter,
                Number::Apply(Operator::Plus | Operator::Minus, left, right) => {
                    left.grows_with(counter) || right.grows_with(counter)
                }
                Number::Apply(operator, left, right) => match (&**left, &**right) {
                    (Number::Constant(1), _) if *operator == Operator::Power => false,
                    (Number::Constant(1..), other) | (other, Number::Constant(1..)) => other.grows_with(counter),
                    _ => left.grows_with(counter) && right.grows_with(counter),
                },
                _ => false,
            }
    }
}
