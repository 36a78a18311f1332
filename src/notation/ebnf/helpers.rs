//! Turns EBNF's operators into helper rules that add no ambiguity.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::syntax::{Definition, Node};
use crate::model::{Grammar, Id, Symbol, Var, limits};
use crate::notation::builder::{Builder, Imported, bare_name};
use crate::notation::directives::Lines;
use crate::notation::lexical::brief;
use crate::notation::reading::{Reader, Severity};

struct Lowering<'a, 't> {
    builder: Builder,
    bodies: FxHashMap<String, Vec<&'a Node<'t>>>,
    /// The variables below this number are the user's own.
    own: usize,
    current: &'a Definition<'t>,
    helper_count: usize,
    /// Helper rules wait here, so that they come after the rule that needs them.
    waiting: Vec<(Var, Vec<Symbol>)>,
    symbols: usize,
    names: Vec<&'t str>,
    reader: &'a mut Reader<'t>,
}

fn tidy(name: &str) -> String {
    bare_name(name).split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn grammar<'t>(
    definitions: &[Definition<'t>],
    lines: &Lines<'t>,
    imported: &[Imported<'t>],
    reader: &mut Reader<'t>,
) -> Option<Grammar> {
    let mut builder = Builder::default();
    let lefts: Vec<Var> = definitions.iter().map(|definition| builder.variable(&tidy(definition.name))).collect();
    imported.iter().for_each(|import| _ = builder.grammar.variables.merge(&import.grammar.variables));
    let mut bodies: FxHashMap<_, Vec<_>> = FxHashMap::default();
    definitions.iter().for_each(|definition| bodies.entry(tidy(definition.name)).or_default().push(&definition.body));
    let own = builder.grammar.variables.len();
    let mut lowering = Lowering {
        builder,
        bodies,
        own,
        current: definitions.first()?,
        helper_count: 0,
        waiting: Vec::new(),
        symbols: 0,
        names: Vec::new(),
        reader,
    };
    for (definition, &left) in definitions.iter().zip(&lefts) {
        (lowering.current, lowering.helper_count) = (definition, 0);
        let rules: Vec<_> = lowering.alternatives(&definition.body).into_iter().map(|right| (left, right)).collect();
        for (left, right) in rules.into_iter().chain(std::mem::take(&mut lowering.waiting)) {
            lowering.builder.rule(left, &right, lowering.reader.span(definition.at));
        }
        if let Err(limit) = limits::result_size(lowering.builder.grammar.rules.len())
            .and_then(|()| limits::output(lowering.symbols, "repeat less"))
        {
            lowering.reader.error(definition.name, limit.to_string(), "");
            return None;
        }
    }
    let Lowering { mut builder, names, .. } = lowering;
    builder.warn_of_slips(&names, reader);
    builder.import(imported, reader);
    let start = lines.start(reader);
    builder.finish(lefts.first().copied(), start, reader)
}

impl<'a, 't> Lowering<'a, 't> {
    fn alternatives(&mut self, node: &Node<'t>) -> Vec<Vec<Symbol>> {
        match node {
            Node::Choice(parts) => parts.iter().flat_map(|part| self.alternatives(part)).collect(),
            Node::Except { whole, less, at } => {
                self.difference(whole, less, at).into_iter().map(|symbol| vec![symbol]).collect()
            }
            _ => vec![self.sequence(node)],
        }
    }

    fn helper(&mut self, role: &str) -> Var {
        self.helper_count += 1;
        self.builder.grammar.fresh_variable(&format!(
            "{}_{role}{}",
            tidy(self.current.name).replace(' ', "_"),
            self.helper_count
        ))
    }

    /// One symbol for the node.
    fn symbol(&mut self, node: &Node<'t>) -> Symbol {
        let alternatives = self.alternatives(node);
        if let [only] = &alternatives[..]
            && let [symbol] = only[..]
        {
            return symbol;
        }
        let helper = self.helper("group");
        self.waiting.extend(alternatives.into_iter().map(|right| (helper, right)));
        helper.into()
    }

    fn sequence(&mut self, node: &Node<'t>) -> Vec<Symbol> {
        if self.symbols > limits::OUTPUT_SYMBOLS {
            return Vec::new();
        }
        match node {
            Node::Name(name) => vec![self.named(name)],
            Node::Terminal(name) => vec![self.builder.terminal(name)],
            Node::Opaque(text) => vec![self.opaque(text)],
            Node::Sequence(parts) => parts.iter().flat_map(|part| self.sequence(part)).collect(),
            Node::Choice(_) | Node::Except { .. } => {
                self.symbols += 100;
                vec![self.symbol(node)]
            }
            Node::Times(count, inner) => {
                self.symbols += count;
                vec![self.symbol(inner); *count]
            }
            Node::Repeat { inner, optional: false, .. } => {
                let (once, more) = (self.symbol(inner), self.helper("more"));
                self.waiting.extend([(more, vec![once, more.into()]), (more, Vec::new())]);
                vec![once, more.into()]
            }
            Node::Repeat { inner, repeated, .. } => {
                let helper = self.helper(if *repeated { "more" } else { "opt" });
                let again = repeated.then_some(Symbol::from(helper));
                let rights = self.alternatives(inner).into_iter().filter(|right| !right.is_empty());
                self.waiting.extend(
                    rights
                        .map(|right| (helper, right.into_iter().chain(again).collect()))
                        .chain([(helper, Vec::new())]),
                );
                vec![helper.into()]
            }
        }
    }

    fn named(&mut self, at: &'t str) -> Symbol {
        let name = tidy(at);
        let grammar = &self.builder.grammar;
        match grammar.variables.get(&name) {
            Some(variable) if at.starts_with('<') || Id::index(variable) < self.own => variable.into(),
            _ if at.starts_with('<') => {
                self.reader.warn(at, format!("{} has no rules, so it generates nothing", brief(at)), "give it a rule");
                self.builder.variable(&name).into()
            }
            _ => {
                if grammar.terminals.get(&name).is_none() {
                    self.reader.tell(
                        Severity::Note,
                        Some(at),
                        format!("{} has no rules, so it is a terminal", brief(at)),
                        "",
                    );
                    self.names.push(at);
                }
                self.builder.terminal(&name)
            }
        }
    }

    fn opaque(&mut self, text: &'t str) -> Symbol {
        let name = text.split_whitespace().collect::<Vec<_>>().join(" ");
        if self.builder.grammar.terminals.get(&name).is_none() {
            self.reader.tell(
                Severity::Note,
                Some(text),
                format!("{} cannot be listed, so it is one terminal of that name", brief(&name)),
                "",
            );
        }
        self.builder.terminal(&name)
    }

    /// `A - B` is context-free where both are choices of single terminals.
    fn difference(&mut self, whole: &Node<'t>, less: &Node<'t>, at: &'t str) -> Vec<Symbol> {
        match (self.singles(whole), self.singles(less)) {
            (Some((_, true)), Some(_)) | (Some(_), Some((_, true))) => vec![self.opaque(at)],
            (Some((whole, _)), Some((less, _))) => {
                whole.difference(&less).map(|name| self.builder.terminal(name)).collect()
            }
            _ => {
                let help = "only a choice of single terminals can be taken from another; write out what is left";
                self.reader.error(at, "an exception `A - B` is not context-free in general", help);
                Vec::new()
            }
        }
    }

    /// The terminals that a node is a choice of, and whether some are opaque.
    fn singles<'n>(&self, node: &'n Node<'t>) -> Option<(IndexSet<String>, bool)>
    where
        'a: 'n,
    {
        let (mut names, mut opaque, mut seen, mut waiting) = (IndexSet::new(), false, IndexSet::new(), vec![node]);
        while let Some(node) = waiting.pop() {
            match node {
                Node::Terminal(name) => _ = names.insert(name.to_string()),
                Node::Opaque(_) => opaque = true,
                Node::Choice(parts) => waiting.extend(parts.iter().rev()),
                Node::Name(name) if !seen.insert(*name) => {}
                Node::Name(name) => match self.bodies.get(&tidy(name)) {
                    Some(bodies) => waiting.extend(bodies),
                    None => opaque = true,
                },
                _ => return None,
            }
        }
        Some((names, opaque))
    }
}
