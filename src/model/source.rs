use std::sync::Arc;

use super::{Grammar, Names, Pda, Regex, Set, Term};

/// Anything that names a language.
#[derive(Clone, Debug)]
pub enum Source {
    Grammar(Arc<Grammar>),
    Pda(Arc<Pda>),
    Regex(Arc<Regex>),
    Set(Arc<Set>),
}

impl Source {
    pub fn terminals(&self) -> &Names<Term> {
        match self {
            Source::Grammar(grammar) => &grammar.terminals,
            Source::Pda(pda) => &pda.terminals,
            Source::Regex(regex) => &regex.terminals,
            Source::Set(set) => &set.terminals,
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Source::Grammar(_) => "grammar",
            Source::Pda(pda) if pda.is_finite_automaton() => "finite automaton",
            Source::Pda(_) => "PDA",
            Source::Regex(_) => "regular expression",
            Source::Set(_) => "set",
        }
    }

    pub fn as_grammar(&self) -> Option<&Arc<Grammar>> {
        if let Source::Grammar(grammar) = self { Some(grammar) } else { None }
    }

    pub fn as_pda(&self) -> Option<&Arc<Pda>> {
        if let Source::Pda(pda) = self { Some(pda) } else { None }
    }
}

impl From<Grammar> for Source {
    fn from(grammar: Grammar) -> Source {
        Source::Grammar(Arc::new(grammar))
    }
}

impl From<Pda> for Source {
    fn from(pda: Pda) -> Source {
        Source::Pda(Arc::new(pda))
    }
}
