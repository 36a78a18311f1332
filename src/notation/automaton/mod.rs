//! PDAs and finite automata.

mod meaning;
mod moves;

pub(super) use meaning::read;

use super::directives::Lines;
use super::lexical::is_short;

pub(super) fn is_automaton(lines: &Lines) -> bool {
    let is_declared = lines.directives.iter().any(|directive| directive.key.is_for_automata());
    let (mut moves, mut rules) = (0, 0);
    for line in lines.content.iter().take(20) {
        let is_state = |name: &str| is_short(name) && name.starts_with(['q', 'p', 's']);
        match moves::parse(line) {
            _ if line.starts_with(['|', '<']) => rules += 1,
            Ok(_) if is_declared => moves += 1,
            // `decl -> id : type` and `S = a b c` are rules.
            Ok((typed, _))
                if typed.shape == moves::Shape::Diagram && !is_state(typed.from) && !line.contains(" / ") =>
            {
                rules += 1
            }
            Ok((typed, _)) if typed.shape == moves::Shape::Columns && super::grammar::head(line, true).is_ok() => {
                rules += 1
            }
            Ok((typed, _))
                if typed.shape == moves::Shape::Columns
                    && lines.content.len() > 1
                    && !is_state(typed.from)
                    && rules + moves == 0 => {}
            Ok(_) => moves += 1,
            Err(_) if moves::is_meant_as_move(line) => moves += 1,
            Err(_) => rules += usize::from(super::grammar::head(line, true).is_ok()),
        }
    }
    let is_table = || {
        lines.content.iter().all(|line| moves::parse(line).is_ok_and(|(typed, _)| typed.shape == moves::Shape::Columns))
    };
    (is_declared && (moves > 0 || rules == 0))
        || moves > rules
        || (rules == 0 && !lines.content.is_empty() && is_table())
}
