use super::{Names, Term};

/// No deeper than a small multiple of the nesting limit, so recursion over it is safe.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RegexNode {
    Terminal(Term),
    /// With no parts this is ε.
    Sequence(Vec<RegexNode>),
    /// With no parts this is ∅.
    Choice(Vec<RegexNode>),
    /// `*` is optional and repeated, `+` only repeated, `?` only optional.
    Repeat {
        inner: Box<RegexNode>,
        optional: bool,
        repeated: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Regex {
    pub terminals: Names<Term>,
    pub root: RegexNode,
}
