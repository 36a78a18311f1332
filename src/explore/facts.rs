//! The decidable facts about a grammar and its language.

use std::sync::Arc;

use crate::analysis::recursion::{left_recursive, longest_word};
use crate::analysis::{FirstFollow, Rounds, Shortest, forms, useful_only};
use crate::model::{Budget, Grammar, Outcome, Term, Var};

pub struct Facts {
    pub grammar: Arc<Grammar>,
    /// `None` for the empty language.
    pub shortest_length: Option<usize>,
    /// `None` too where it is too long to show.
    pub shortest_word: Option<Vec<Term>>,
    /// `None` for an infinite language.
    pub longest_length: Option<usize>,
    pub unproductive: Vec<Var>,
    /// Those that derive a word, but stand in no derivation of one from the start.
    pub unreachable: Vec<Var>,
    pub left_recursive: Vec<Var>,
    pub sets: FirstFollow,
    /// By the names of `convert --to`, with the two linear forms.
    pub forms: Vec<&'static str>,
}

impl Facts {
    pub fn of(grammar: Arc<Grammar>, budget: &Budget) -> Outcome<Facts> {
        let (productive, useful, shortest) =
            (Rounds::productive(&grammar), useful_only(&grammar), Shortest::new(&grammar));
        let useful_rules = useful.by_left();
        let useless = grammar.used_variables().into_iter().filter(|&variable| useful_rules[variable].is_empty());
        let (unreachable, unproductive) = useless.partition(|&variable| productive.has(variable));
        let shortest_length = shortest.length(grammar.start);
        let shortest_word = shortest_length
            .filter(|&length| length <= 10_000)
            .map(|_| shortest.word(&grammar, &[grammar.start.into()]))
            .transpose()?;
        let left_recursive = left_recursive(&grammar);
        budget.poll()?;
        let tests = [
            ("cnf", forms::is_chomsky(&grammar)),
            ("gnf", forms::is_greibach(&grammar)),
            ("right-linear", forms::is_right_linear(&grammar)),
            ("left-linear", forms::is_left_linear(&grammar)),
            ("reduced", useful.rules.len() == grammar.rules.len()),
            ("no-epsilon", forms::has_no_epsilon_rules(&grammar)),
            ("no-unit", forms::has_no_unit_rules(&grammar)),
            ("no-left-recursion", left_recursive.is_empty()),
            ("left-factored", forms::is_left_factored(&grammar)),
        ];
        let forms = tests.into_iter().filter(|(_, holds)| *holds).map(|(name, _)| name).collect();
        let sets = FirstFollow::new(&grammar, budget)?;
        Ok(Facts {
            shortest_length,
            shortest_word,
            longest_length: longest_word(&useful),
            unproductive,
            unreachable,
            left_recursive,
            sets,
            forms,
            grammar,
        })
    }

    pub fn nullable(&self) -> Vec<Var> {
        self.grammar.used_variables().into_iter().filter(|&variable| self.sets.nullable.has(variable)).collect()
    }
}
