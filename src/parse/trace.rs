//! The steps of a table-driven parser on one word, for stepping through.

use crate::analysis::end_of_input;
use crate::analysis::ll::LlTable;
use crate::analysis::lr::{Action, LrTable};
use crate::model::{Budget, Grammar, Outcome, Stack, Stacks, Symbol, Term, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParseAction {
    Predict(usize),
    Match,
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
    /// The cell holds more than one action, so a deterministic parser cannot go on.
    Conflict,
}

pub struct ParseStep {
    pub stack: Stack,
    pub read: usize,
    pub action: ParseAction,
}

#[derive(Default)]
pub struct Trace {
    /// Each cell is a symbol, an LR state, or both.
    pub stacks: Stacks<(Option<Symbol>, Option<usize>)>,
    pub steps: Vec<ParseStep>,
}

/// The lookahead at a place, or `None` for a symbol outside the alphabet.
fn lookahead(grammar: &Grammar, word: &[Term], read: usize) -> Option<Term> {
    let end = end_of_input(grammar);
    word.get(read).map_or(Some(end), |&symbol| (symbol < end).then_some(symbol))
}

impl Trace {
    /// Notes a step, and tells whether the parser goes on.
    fn note(&mut self, stack: Stack, read: usize, action: ParseAction, budget: &Budget) -> Outcome<bool> {
        budget.tick(self.steps.len())?;
        limits::at_most(self.steps.len(), limits::RUN_STEPS, "the parse", "steps", "try a shorter word")?;
        self.steps.push(ParseStep { stack, read, action });
        Ok(!matches!(action, ParseAction::Accept | ParseAction::Error | ParseAction::Conflict))
    }

    pub fn top_down(grammar: &Grammar, table: &LlTable, word: &[Term], budget: &Budget) -> Outcome<Trace> {
        let mut trace = Trace::default();
        let (mut stack, mut read) = (trace.stacks.push(Stack::EMPTY, (Some(grammar.start.into()), None)), 0);
        loop {
            let action = match (
                trace.stacks.iter(stack).next().and_then(|(symbol, _)| symbol),
                lookahead(grammar, word, read),
            ) {
                (None, _) if read == word.len() => ParseAction::Accept,
                (Some(Symbol::Terminal(top)), Some(next)) if top == next => ParseAction::Match,
                (Some(Symbol::Variable(top)), Some(next)) => match table.cell(top, next)[..] {
                    [] => ParseAction::Error,
                    [rule] => ParseAction::Predict(rule),
                    _ => ParseAction::Conflict,
                },
                _ => ParseAction::Error,
            };
            if !trace.note(stack, read, action, budget)? {
                return Ok(trace);
            }
            stack = trace.stacks.under(stack, 1);
            match action {
                ParseAction::Predict(rule) => {
                    stack = grammar.rules[rule]
                        .right
                        .iter()
                        .rev()
                        .fold(stack, |under, &symbol| trace.stacks.push(under, (Some(symbol), None)))
                }
                _ => read += 1,
            }
        }
    }

    pub fn bottom_up(grammar: &Grammar, table: &LrTable, word: &[Term], budget: &Budget) -> Outcome<Trace> {
        let mut trace = Trace::default();
        let (mut stack, mut read) = (trace.stacks.push(Stack::EMPTY, (None, Some(0))), 0);
        let state_of =
            |trace: &Trace, stack: Stack| trace.stacks.iter(stack).next().and_then(|(_, state)| state).unwrap_or(0);
        loop {
            let actions: Vec<Action> = lookahead(grammar, word, read)
                .into_iter()
                .flat_map(|next| table.actions(state_of(&trace, stack), next))
                .collect();
            let action = match actions[..] {
                [] => ParseAction::Error,
                [Action::Accept] => ParseAction::Accept,
                [Action::Shift(next)] => ParseAction::Shift(next),
                [Action::Reduce(rule)] => ParseAction::Reduce(rule),
                _ => ParseAction::Conflict,
            };
            if !trace.note(stack, read, action, budget)? {
                return Ok(trace);
            }
            let next = if let ParseAction::Reduce(rule) = action {
                stack = trace.stacks.under(stack, grammar.rules[rule].right.len());
                table.goto(state_of(&trace, stack), grammar.rules[rule].left)
            } else {
                read += 1;
                table.goto(state_of(&trace, stack), word[read - 1])
            };
            stack = trace.stacks.push(stack, (next.and_then(|state| table.symbol_of(state)), next));
        }
    }
}
