//! Reads JFLAP's XML. Versions 4 to 7 are flat; version 8 nests `<structure type>` elements.

use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{AcceptBy, Grammar, Move, Pda, Source, State, Symbol, limits};
use crate::notation::builder::Builder;
use crate::notation::grammar::head;
use crate::notation::lexical::brief;
use crate::notation::reading::{Reader, Severity};
use crate::notation::regex;

pub fn is_xml(text: &str) -> bool {
    let start = text.trim_start();
    // `<structure> ::= …` is a rule.
    ["<?xml", "<!--", "<!DOCTYPE", "<structure"].iter().any(|mark| start.starts_with(mark))
        && !head(start, true).is_ok_and(|(_, head)| head.left.at.ends_with('>'))
}

pub fn read(reader: &mut Reader) -> Option<Source> {
    let text = reader.text.trim_start();
    let mut depth = 0usize;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!'])) {
        let is_empty = tag.split('>').next().is_some_and(|inside| {
            inside.ends_with('/') && inside.matches('"').count() % 2 == 0 && inside.matches('\'').count() % 2 == 0
        });
        depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(!is_empty) };
        if depth > limits::NESTING {
            reader.error(
                &tag[..0],
                format!("the XML is nested past the limit of {} deep", limits::NESTING),
                "this is no JFLAP file",
            );
            return None;
        }
    }
    let document = Document::parse(text).map_err(|error| {
        let position = error.pos();
        let is_cut = matches!(error, roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode);
        let line = text
            .split('\n')
            .nth(position.row as usize - 1)
            .filter(|_| !is_cut)
            .unwrap_or(&text[text.trim_end().len()..]);
        let column = line.char_indices().nth(position.col as usize - 1).map_or(line.len(), |(at, _)| at);
        let cause = error.to_string();
        reader.error(
            &line[column..column],
            format!("this XML is broken: {}", cause.split(" at ").next().unwrap_or(&cause)),
            "save the file again from JFLAP",
        );
    });
    let document = document.ok()?;
    let root = document.root_element();
    let mut file = File { root, text, reader, warned_of_empty: false };
    let nested = root
        .descendants()
        .filter_map(|node| node.attribute("type"))
        .find(|kind| !["editor_panel", "transition_graph"].contains(kind));
    let kind = child(root, "type").and_then(|node| node.text()).or(nested).map(str::trim);
    file.reader.reading.taken_as.push("JFLAP".into());
    match kind.filter(|_| root.has_tag_name("structure")) {
        Some("grammar") => file.grammar().map(Source::from),
        Some(kind @ ("pda" | "fa" | "fsa")) => file.automaton(kind == "pda").map(Source::from),
        Some("re" | "regex") => file.expression(),
        Some(other) => {
            let name = match other {
                "turing" | "turingbb" | "tm" | "multi_tm" | "block_tm" => "a Turing machine",
                "mealy" => "a Mealy machine",
                "moore" => "a Moore machine",
                "lsystem" => "an L-system",
                _ => "another kind of structure",
            };
            file.fail(
                root,
                format!("this JFLAP file holds {name} (type {})", brief(other)),
                "only grammars, PDAs, finite automata and regular expressions are read",
            )
        }
        None => file.fail(
            root,
            "this XML is no JFLAP file: it has no <structure> with a type".into(),
            "give a .jff file, or plain text",
        ),
    }
}

fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|inner| inner.has_tag_name(name))
}

fn field<'a>(node: Node<'a, '_>, names: &[&str]) -> &'a str {
    names.iter().find_map(|name| child(node, name)).and_then(|inner| inner.text()).unwrap_or("")
}

struct File<'a, 'r, 't> {
    root: Node<'a, 't>,
    text: &'t str,
    reader: &'r mut Reader<'t>,
    warned_of_empty: bool,
}

impl<'a, 't> File<'a, '_, 't> {
    fn place(&self, node: Node) -> &'t str {
        let element = &self.text[node.range()];
        &element[..element.find('>').map_or(0, |end| end + 1)]
    }

    fn fail<T>(&mut self, node: Node, message: String, help: &str) -> Option<T> {
        self.reader.error(self.place(node), message, help);
        None
    }

    /// A part of a version 8 file.
    fn part(&self, kind: &str) -> Option<Node<'a, 't>> {
        self.root.descendants().find(|node| node.attribute("type") == Some(kind))
    }

    fn alphabet(&self, kind: &str) -> Vec<&'a str> {
        let symbols =
            self.part(kind).into_iter().flat_map(|part| part.children()).filter(|node| node.has_tag_name("symbol"));
        symbols.filter_map(|node| node.text()).collect()
    }

    fn all(&self, names: &'static [&str]) -> Vec<Node<'a, 't>> {
        self.root.descendants().filter(|node| names.contains(&node.tag_name().name())).collect()
    }

    /// Cuts by the longest declared symbol, else into characters.
    fn symbols<'s>(&mut self, node: Node, mut rest: &'s str, alphabet: &[&str]) -> Vec<&'s str> {
        let mut symbols = Vec::new();
        while let Some(first) = rest.chars().next() {
            let longest = alphabet.iter().filter(|name| rest.starts_with(**name)).map(|name| name.len()).max();
            let (symbol, after) = rest.split_at(longest.unwrap_or(0).max(first.len_utf8()));
            if !["λ", "ε"].contains(&symbol) {
                symbols.push(symbol);
            } else if !std::mem::replace(&mut self.warned_of_empty, true) {
                self.reader.warn(
                    self.place(node),
                    format!("a typed `{symbol}` is read as empty, though JFLAP takes it for a symbol"),
                    "in JFLAP, leave the field blank",
                );
            }
            rest = after;
        }
        symbols
    }

    fn grammar(&mut self) -> Option<Grammar> {
        let variables = self.alphabet("variable_alph");
        let alphabet = [&variables[..], &self.alphabet("terminal_alph")].concat();
        let is_variable = |name: &str| {
            if variables.is_empty() { name.starts_with(char::is_uppercase) } else { variables.contains(&name) }
        };
        let (mut builder, mut first) = (Builder::default(), None);
        for production in self.all(&["production"]) {
            let left = match self.symbols(production, field(production, &["left", "lhs"]), &alphabet)[..] {
                [] if field(production, &["right", "rhs"]).is_empty() => continue,
                [] => {
                    self.reader.warn(
                        self.place(production),
                        "a rule without a left side is skipped",
                        "give it one in JFLAP",
                    );
                    continue;
                }
                [name] if is_variable(name) => builder.variable(name),
                _ => {
                    let message = format!(
                        "this rule is not context-free: its left side {} is not one variable",
                        brief(field(production, &["left", "lhs"]))
                    );
                    return self.fail(production, message, "in JFLAP a variable is one capital letter");
                }
            };
            first = first.or(Some(left));
            let names = self.symbols(production, field(production, &["right", "rhs"]), &alphabet);
            if names.contains(&"|") || names.contains(&" ") {
                self.reader.warn(
                    self.place(production),
                    "in a JFLAP rule, a space or `|` is a terminal",
                    "give each alternative a row of its own, without spaces",
                );
            }
            let right: Vec<Symbol> = names
                .into_iter()
                .map(|name| if is_variable(name) { builder.variable(name).into() } else { builder.terminal(name) })
                .collect();
            builder.rule(left, &right, self.reader.span(self.place(production)));
        }
        let start = self.part("start_var").map(|part| field(part, &["value"])).filter(|name| !name.is_empty());
        let start = start.map(|name| builder.variable(name)).or(first);
        builder.finish(start, None, self.reader)
    }

    fn automaton(&mut self, has_stack: bool) -> Option<Pda> {
        let mut pda = Pda::default();
        let id = |state: Node<'a, 't>| {
            state.attribute("id").or(child(state, "id").unwrap_or(state).text()).unwrap_or("").trim()
        };
        let in_part = |kind: &str| {
            self.part(kind).map(|part| part.children().filter(|node| node.has_tag_name("state")).collect::<Vec<_>>())
        };
        let listed = in_part("state_set").unwrap_or_else(|| self.all(&["state"]));
        let marked =
            |mark: &str| listed.iter().copied().filter(|&state| child(state, mark).is_some()).collect::<Vec<_>>();
        let (starts, finals) = (
            in_part("start_state").unwrap_or_else(|| marked("initial")),
            in_part("final_states").unwrap_or_else(|| marked("final")),
        );
        let mut states: FxHashMap<&str, State> = FxHashMap::default();
        for &state in &listed {
            let name = state.attribute("name").unwrap_or(field(state, &["name"])).trim();
            states.entry(id(state)).or_insert_with(|| {
                pda.states.fresh(&if name.is_empty() { format!("q{}", id(state)) } else { name.into() })
            });
        }
        let chosen = self.reader.options.start.as_ref().and_then(|name| pda.states.get(name));
        let Some(start) = chosen.or(starts.last().and_then(|&start| states.get(id(start)).copied())) else {
            return self.fail(
                self.root,
                "this automaton has no initial state".into(),
                "in JFLAP, right-click a state and choose Initial",
            );
        };
        (pda.start, pda.finals) = (start, finals.iter().filter_map(|&state| states.get(id(state)).copied()).collect());
        let (inputs, stack_symbols, mut seen) =
            (self.alphabet("input_alph"), self.alphabet("stack_alph"), FxHashSet::default());
        for arrow in self.all(&["transition", "fsa_trans", "pda_trans"]) {
            let [Some(&from), Some(&to)] = ["from", "to"].map(|end| states.get(id(child(arrow, end)?))) else {
                return self.fail(
                    arrow,
                    "this transition names a state that is not in the file".into(),
                    "save the file again from JFLAP",
                );
            };
            let [pop, push] = ["pop", "push"].map(|part| {
                self.symbols(arrow, field(arrow, &[part]), &stack_symbols)
                    .into_iter()
                    .map(|name| pda.stack_symbols.intern(name))
                    .collect::<Vec<_>>()
            });
            let label = field(arrow, &["read", "input"]);
            let range = label
                .strip_prefix('[')
                .and_then(|rest| rest.strip_suffix(']'))
                .filter(|inside| !has_stack && inside.chars().count() == 3 && inside.chars().nth(1) == Some('-'));
            let reads: Vec<Vec<_>> = match range.and_then(regex::class) {
                Some(members) => members.iter().map(|member| vec![pda.terminals.intern(&member.to_string())]).collect(),
                None => vec![
                    self.symbols(arrow, label, &inputs).into_iter().map(|name| pda.terminals.intern(name)).collect(),
                ],
            };
            for step in reads
                .into_iter()
                .map(|read| Move { from, read, pop: pop.clone(), to, push: push.clone() })
                .filter(|step| seen.insert(step.clone()))
            {
                pda.moves.push(step);
            }
        }
        if has_stack {
            self.settle_stack(&mut pda);
        }
        Some(pda)
    }

    fn settle_stack(&mut self, pda: &mut Pda) {
        let pops = |name: &str| {
            pda.moves.iter().flat_map(|step| &step.pop).any(|&symbol| pda.stack_symbols.name(symbol) == name)
        };
        let declared = self.part("BOS_symbol").map(|part| field(part, &["value"])).filter(|name| !name.is_empty());
        let bottom = declared.unwrap_or(if pops("z") && !pops("Z") { "z" } else { "Z" });
        if declared.is_none() && bottom == "z" {
            self.reader.tell(
                Severity::Warning,
                None,
                "the moves pop `z` but never `Z`, so the stack is taken to start as `z`",
                "JFLAP itself starts with a capital Z",
            );
        }
        pda.stack = vec![pda.stack_symbols.intern(bottom)];
        pda.accept_by = if pda.finals.is_empty() { AcceptBy::Empty } else { AcceptBy::Final };
        if self.reader.options.accept_by.is_none() {
            self.reader.note(
                format!("JFLAP does not store how a PDA accepts; taken as by {}", pda.accept_by.phrase()),
                "--accept-by or %accept-by chooses another way",
            );
        }
    }

    fn expression(&mut self) -> Option<Source> {
        let text = self.part("expression").map_or(field(self.root, &["expression"]), |part| field(part, &["value"]));
        regex::parse(text, true)
            .map_err(|mistake| {
                self.fail::<()>(self.root, format!("in the regular expression: {}", mistake.message), mistake.help)
            })
            .ok()
    }
}
