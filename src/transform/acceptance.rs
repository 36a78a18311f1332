//! Changes the way in which a PDA accepts. A new bottom symbol lets the new machine see the old one's empty stack.

use super::rewrite::Rewrite;
use super::{Reason, Stage, Step};
use crate::model::{AcceptBy, Budget, Move, Outcome, Pda};

pub fn final_state(pda: &Pda, budget: &Budget) -> Outcome<Stage> {
    rebuild(pda, Step::FinalState, budget)
}

/// The new bottom symbol stays under everything until the last move pops it.
pub fn empty_stack(pda: &Pda, budget: &Budget) -> Outcome<Stage> {
    rebuild(pda, Step::EmptyStack, budget)
}

/// One final state, which is reached only with an empty stack and has no moves.
pub fn single_final(pda: &Pda, budget: &Budget) -> Outcome<Stage> {
    rebuild(pda, Step::SingleFinal, budget)
}

fn rebuild(pda: &Pda, step: Step, budget: &Budget) -> Outcome<Stage> {
    let mut out = Rewrite::new(pda.without_moves(), budget);
    let bottom = out.new.stack_symbols.fresh(if pda.stack_symbols.get("Z").is_some() { "$" } else { "Z" });
    let start = out.new.states.fresh("s");
    (out.new.start, out.new.stack) = (start, vec![bottom]);
    out.add_move(
        Move::silent(start, &[bottom], pda.start, &[&pda.stack[..], &[bottom]].concat()),
        Reason::SetsUpStack(bottom),
    )?;
    pda.moves.iter().try_for_each(|old| out.keep_move(old))?;

    let mut ends: Vec<_> = pda.states.ids().filter(|&state| pda.accepts_in(state, true)).collect();
    if pda.accept_by == AcceptBy::Final {
        let drain = out.new.states.fresh("d");
        for end in std::mem::replace(&mut ends, vec![drain]) {
            out.add_move(Move::silent(end, &[], drain, &[]), Reason::WasAccepting(end))?;
        }
        let pushed: std::collections::BTreeSet<_> =
            pda.moves.iter().flat_map(|old| &old.push).chain(&pda.stack).collect();
        for &symbol in pushed {
            out.add_move(Move::silent(drain, &[symbol], drain, &[]), Reason::Drains)?;
        }
    }
    let last = out.new.states.fresh(if step == Step::EmptyStack { "e" } else { "f" });
    for end in ends {
        out.add_move(Move::silent(end, &[bottom], last, &[]), Reason::SeesBottom)?;
    }
    (out.new.accept_by, out.new.finals) = match step {
        Step::EmptyStack => (AcceptBy::Empty, [].into()),
        _ => (AcceptBy::Final, [last].into()),
    };
    Ok(out.finish_machine(step))
}

/// The underlying NFA, which accepts all that the PDA does and mostly more.
pub fn ignore_stack(pda: &Pda, budget: &Budget) -> Outcome<Stage> {
    let finals = pda.states.ids().filter(|&state| pda.accepts_in(state, true)).collect();
    let mut out =
        Rewrite::new(Pda { stack: Vec::new(), finals, accept_by: AcceptBy::Final, ..pda.without_moves() }, budget);
    for old in &pda.moves {
        let new = Move::reading(old.from, &old.read, old.to);
        if new == *old {
            out.keep_move(old)?;
        } else {
            out.remove_move(old, Reason::Part("uses the stack"));
            out.add_move(new, Reason::StackIgnored)?;
        }
    }
    Ok(out.finish_machine(Step::IgnoreStack))
}
