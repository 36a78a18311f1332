//! Slow and plain answers, straight from the definitions, that share no code with the engines.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::model::{AcceptBy, Grammar, Id, Pda, RegexNode, Source, Symbol, Term};

/// Words over one-letter terminals.
pub type Language = BTreeSet<String>;

pub fn all_words(most: usize) -> Vec<String> {
    (0..=most)
        .flat_map(|length| {
            (0..1 << length)
                .map(move |bits| (0..length).map(|at| if bits >> at & 1 == 0 { 'a' } else { 'b' }).collect())
        })
        .collect()
}

pub fn concatenation(fronts: &Language, backs: &Language, most: usize) -> Language {
    fronts
        .iter()
        .flat_map(|front| {
            backs.iter().filter(move |back| front.len() + back.len() <= most).map(move |back| format!("{front}{back}"))
        })
        .collect()
}

pub fn star(words: &Language, most: usize) -> Language {
    (0..most).fold(Language::from([String::new()]), |all, _| &all | &concatenation(&all, words, most))
}

pub fn language(source: &Source, most: usize) -> Language {
    match source {
        Source::Grammar(grammar) => of_grammar(grammar, most),
        Source::Pda(pda) => of_pda(pda, most),
        Source::Regex(regex) => of_regex(&regex.root, source, most),
        Source::Set(_) => unreachable!("sets are tested against closures"),
    }
}

fn of_grammar(grammar: &Grammar, most: usize) -> Language {
    let mut words = grammar.per_variable(Language::new());
    loop {
        let before = words.clone();
        for rule in &grammar.rules {
            let own = |&symbol: &Symbol| {
                symbol
                    .variable()
                    .map_or_else(|| [grammar.name(symbol).to_owned()].into(), |variable| words[variable].clone())
            };
            let made = rule
                .right
                .iter()
                .map(own)
                .fold(Language::from([String::new()]), |fronts, backs| concatenation(&fronts, &backs, most));
            words[rule.left].extend(made);
        }
        if words == before {
            return words.swap_remove(grammar.start.index());
        }
    }
}

fn of_regex(node: &RegexNode, source: &Source, most: usize) -> Language {
    let empty = Language::from([String::new()]);
    match node {
        RegexNode::Terminal(terminal) => [source.terminals().name(*terminal).to_owned()].into(),
        RegexNode::Sequence(parts) => {
            parts.iter().fold(empty, |all, part| concatenation(&all, &of_regex(part, source, most), most))
        }
        RegexNode::Choice(parts) => parts.iter().flat_map(|part| of_regex(part, source, most)).collect(),
        RegexNode::Repeat { inner, optional, repeated } => {
            let once = of_regex(inner, source, most);
            let some = if *repeated { concatenation(&once, &star(&once, most), most) } else { once };
            if *optional { &some | &empty } else { some }
        }
    }
}

/// For each state and top, the states in which that top can be gone, with the words read on the way.
fn of_pda(pda: &Pda, most: usize) -> Language {
    let (bottom, drain) = (pda.stack_symbols.len(), pda.states.len());
    let (mut moves, mut states) = (Vec::<(usize, String, usize, usize, Vec<usize>)>::new(), drain + 1);
    for step in &pda.moves {
        let (read, push): (String, Vec<usize>) = (
            step.read.iter().map(|&symbol| pda.terminals.name(symbol)).collect(),
            step.push.iter().map(|symbol| symbol.index()).collect(),
        );
        let Some((last, earlier)) = step.pop.split_last() else {
            moves.extend(
                (0..=bottom)
                    .map(|top| (step.from.index(), read.clone(), top, step.to.index(), [&push[..], &[top]].concat())),
            );
            continue;
        };
        let mut from = step.from.index();
        for symbol in earlier {
            moves.push((from, String::new(), symbol.index(), states, Vec::new()));
            (from, states) = (states, states + 1);
        }
        moves.push((from, read, last.index(), step.to.index(), push));
    }
    let ends =
        pda.states.ids().filter(|state| pda.accept_by == AcceptBy::Empty || pda.finals.contains(state)).map(Id::index);
    for (state, top) in ends.chain([drain]).flat_map(|state| (0..=bottom).map(move |top| (state, top))) {
        moves.extend(
            (top == bottom || pda.accept_by == AcceptBy::Final).then(|| (state, String::new(), top, drain, Vec::new())),
        );
    }
    type Ways = HashSet<(usize, String)>;
    let mut gone: HashMap<(usize, usize), Ways> = HashMap::new();
    let through = |gone: &HashMap<(usize, usize), Ways>, first: (usize, String), stack: &[usize]| {
        stack.iter().fold(Ways::from([first]), |ways, &top| {
            let on = |(state, read): &(usize, String)| {
                gone.get(&(*state, top))
                    .into_iter()
                    .flatten()
                    .map(|(next, more)| (*next, format!("{read}{more}")))
                    .collect::<Vec<_>>()
            };
            ways.iter().flat_map(on).filter(|(_, read)| read.len() <= most).collect()
        })
    };
    loop {
        let before: usize = gone.values().map(Ways::len).sum();
        for (from, read, top, to, push) in moves.iter().filter(|step| step.1.len() <= most) {
            let ways = through(&gone, (*to, read.clone()), push);
            gone.entry((*from, *top)).or_default().extend(ways);
        }
        if before == gone.values().map(Ways::len).sum::<usize>() {
            let stack: Vec<usize> = pda.stack.iter().map(|symbol| symbol.index()).chain([bottom]).collect();
            return through(&gone, (pda.start.index(), String::new()), &stack)
                .into_iter()
                .map(|(_, read)| read)
                .collect();
        }
    }
}

/// The number of trees, or `cap` if there are at least so many.
pub fn trees(grammar: &Grammar, word: &[Term], cap: usize) -> usize {
    fn ways(
        right: &[Symbol],
        start: usize,
        end: usize,
        word: &[Term],
        known: &HashMap<(usize, usize, usize), usize>,
    ) -> usize {
        match right.split_first() {
            None => usize::from(start == end),
            Some((Symbol::Terminal(first), rest)) => {
                if start < end && word[start] == *first {
                    ways(rest, start + 1, end, word, known)
                } else {
                    0
                }
            }
            Some((Symbol::Variable(first), rest)) => (start..=end)
                .filter_map(|middle| {
                    Some(known.get(&(first.index(), start, middle))? * ways(rest, middle, end, word, known))
                })
                .sum(),
        }
    }
    let mut known = HashMap::new();
    for (start, end) in (0..=word.len()).flat_map(|length| (length..=word.len()).map(move |end| (end - length, end))) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for variable in grammar.variables.ids() {
                let count = grammar
                    .rules
                    .iter()
                    .filter(|rule| rule.left == variable)
                    .map(|rule| ways(&rule.right, start, end, word, &known))
                    .sum::<usize>()
                    .min(cap);
                changed |= count > 0 && known.insert((variable.index(), start, end), count) != Some(count);
            }
        }
    }
    known.get(&(grammar.start.index(), 0, word.len())).copied().unwrap_or(0)
}
