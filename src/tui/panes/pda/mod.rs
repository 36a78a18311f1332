//! The stepper: a run to walk through, with the choice of move at every step.

mod views;

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use super::forms::pick_style;
use super::{
    Effect, FAR, HINT, PLAY, PRACTISE, Pane, SCROLL, STEP, STOP_PRACTICE, VIEW, Watch, play_step, scroll, shown, step,
    title,
};
use crate::model::limits::grouped;
use crate::model::{AcceptBy, Budget, Source};
use crate::report::answers::run::{Machine, RunAnswer};
use crate::report::{Answer, Block, Document, Role, symbols};
use crate::run::Levels;
use crate::session::format::Place;
use crate::tui::commands::{Command, Hint};
use crate::tui::widgets::{Frame, Painter, Window};
use crate::tui::work::Work;
use crate::tui::worker::Slot;

/// `place.chosen` is the moves that the run must begin with. `place.number` is the move under the cursor from 1, or 0
/// for the run's own.
#[derive(Default)]
pub struct Stepper {
    place: Place,
    machine: Slot<Arc<Machine>>,
    run: Slot<RunAnswer>,
    /// The moves that apply at the current step, and whether each can lead to acceptance.
    outlook: Slot<Vec<(usize, bool)>>,
    levels: Slot<Document>,
    word: Watch,
    source: Watch,
    /// The number of moves made when a hint was last asked for.
    hinted: Option<usize>,
    table: Window,
    drawing: Window,
}

impl Stepper {
    fn is_practice(&self) -> bool {
        self.place.view == "practice"
    }

    fn last_step(&self) -> usize {
        self.run.current().map_or(FAR, |answer| answer.run.moves.len())
    }

    fn step_in(&self, answer: &RunAnswer) -> usize {
        self.place.step.min(answer.run.moves.len())
    }

    fn applicable(&self, answer: &RunAnswer) -> Vec<usize> {
        answer.machine.runner.applicable(
            answer.run.configurations[self.step_in(answer)],
            &answer.run.stacks,
            &answer.word.symbols,
        )
    }

    /// Which of the applicable moves the cursor is on.
    fn selected(&self, answer: &RunAnswer, moves: &[usize]) -> Option<usize> {
        let own = moves.iter().position(|step| Some(step) == answer.run.moves.get(self.step_in(answer)));
        self.place
            .number
            .checked_sub(1)
            .filter(|&at| at < moves.len())
            .or(own)
            .or((self.is_practice() && !moves.is_empty() && !answer.run.accepted).then_some(0))
    }

    fn next_move(&self, answer: &RunAnswer) -> Option<usize> {
        let moves = self.applicable(answer);
        self.selected(answer, &moves).map(|at| moves[at])
    }

    fn advance(&mut self) {
        let Some(answer) = self.run.current() else { return self.place.step += usize::from(!self.is_practice()) };
        let Some(next) = self.next_move(answer) else { return };
        let at = self.step_in(answer);
        if answer.run.moves.get(at) != Some(&next) {
            self.place.chosen = [&answer.run.moves[..at], &[next]].concat();
        }
        (self.place.step, self.place.number) = (at + 1, 0);
    }

    fn hint(&mut self) -> Effect {
        let Some((answer, outlook)) = self.run.current().zip(self.outlook.current()) else { return Effect::Nothing };
        let (good, made) = (outlook.iter().filter(|(_, can_accept)| *can_accept).count(), answer.run.moves.len());
        Effect::Say(match outlook.iter().position(|(_, can_accept)| *can_accept) {
            _ if answer.run.accepted => "This run accepts already.".into(),
            None if made == 0 => "No run accepts this word. Type another: w".into(),
            None => text![Role::Accent.text("Hint: "), "no run accepts from here. Take a move back: ←"],
            Some(_) if self.hinted.replace(made) != Some(made) => text![
                Role::Accent.text("Hint: "),
                format!(
                    "you can still accept, by {good} of {} here. The answer: i",
                    symbols::count(outlook.len(), "move")
                )
            ],
            Some(_) => {
                let best = answer.machine.runner.run(
                    &answer.word.symbols,
                    &answer.run.moves,
                    &Budget::default().within(std::time::Duration::from_millis(10)),
                );
                let at = outlook
                    .iter()
                    .position(|&(step, can_accept)| {
                        can_accept && best.as_ref().ok().is_none_or(|best| best.moves.get(made) == Some(&step))
                    })
                    .unwrap_or(0);
                self.place.number = at + 1;
                text!["The answer: ", answer.machine.name_of(outlook[at].0), ". Take it: Enter"]
            }
        })
    }
}

impl Pane for Stepper {
    fn place(&mut self) -> &mut Place {
        &mut self.place
    }

    fn views(&self) -> &'static [&'static str] {
        &["run", "diagram", "all", "moves"]
    }

    fn sync(&mut self, source: &Source, work: &Work) {
        let (machine_key, is_practice) = ((work.revision, &work.choices.style), self.is_practice());
        self.machine.want(&work.jobs, machine_key, || {
            let (source, style) = (source.clone(), work.style());
            move |budget| Machine::of(&source, style, budget).map(Arc::new)
        });
        if self.word.changed(&work.word) {
            self.place = Place { view: std::mem::take(&mut self.place.view), ..Place::default() };
        }
        if self.source.changed(machine_key) {
            self.place.chosen.clear();
        }
        let Some(machine) = self.machine.current() else { return self.run.wait() };
        let key = (machine_key, work.word_key(), &self.place.chosen, is_practice);
        self.run.want(&work.jobs, key, || {
            let (machine, question, chosen) = (machine.clone(), work.question(source), self.place.chosen.clone());
            move |budget| match Arc::new(question.word()?) {
                word if is_practice => Ok(RunAnswer {
                    run: Arc::new(machine.runner.replay(&word.symbols, &chosen, budget)?),
                    machine,
                    word,
                }),
                word => RunAnswer::of(machine, word, &chosen, budget),
            }
        });
        let Some(answer) = self.run.current() else { return self.outlook.wait() };
        let at = if is_practice { answer.run.moves.len() } else { self.step_in(answer) };
        self.place.step = at;
        self.outlook.want(&work.jobs, (key, at), || {
            let answer = answer.clone();
            move |budget| answer.machine.runner.outlook(&answer.run, at, &answer.word.symbols, budget)
        });
        if self.place.view == "all" {
            self.levels.want(&work.jobs, (key, at), || {
                let answer = answer.clone();
                move |budget| {
                    Ok(views::levels(
                        &answer,
                        at,
                        &Levels::new(&answer.machine.runner, &answer.word.symbols, at + 12, budget)?,
                    ))
                }
            });
        }
    }

    fn draw(&mut self, painter: &mut Painter, area: Rect, _: &Work) -> Frame {
        let mut frame = Frame { title: title("PDA", []), ..Frame::default() };
        let Some(answer) = shown(&self.machine, painter, area).and_then(|_| shown(&self.run, painter, area)).cloned()
        else {
            return frame;
        };
        let (at, machine) = (self.step_in(&answer), &answer.machine);
        let progress = if self.is_practice() {
            format!("step {at}")
        } else {
            format!("step {} of {}", grouped(at), grouped(answer.run.moves.len()))
        };
        frame.title = title(
            if machine.pda().is_finite_automaton() { "Automaton" } else { "PDA" },
            machine.style.map(|style| style.keyword().into()).into_iter().chain([progress]),
        );
        let whose = match (self.place.chosen.is_empty(), answer.run.accepted) {
            _ if self.is_practice() => "find an accepting run",
            (false, _) => "your run",
            (true, true) => "shortest run",
            (true, false) => "furthest run",
        };
        frame.footer = Role::Dim.text(format!(
            "{whose} · by {} · {}deterministic",
            machine.pda().accept_by.phrase(),
            if machine.clash.is_some() { "non" } else { "" }
        ));
        match self.place.view.as_str() {
            "diagram" => self.draw_diagram_view(painter, area, &answer),
            "moves" => {
                super::scrolled_sheet(painter, area, &views::moves(machine, self.next_move(&answer)), &mut self.place)
            }
            "all" => shown(&self.levels, painter, area)
                .into_iter()
                .for_each(|levels| super::scrolled_sheet(painter, area, levels, &mut self.place)),
            _ => self.draw_run(painter, area, &answer),
        }
        frame
    }

    fn hints(&self) -> &'static [Hint] {
        const CHOOSE: Hint = (&[Command::Up, Command::Down], "choose");
        const ENDS: Hint = (&[Command::Home, Command::End], "ends");
        let is_from_grammar = self.machine.last().is_some_and(|machine| machine.style.is_some());
        match self.place.view.as_str() {
            "practice" => {
                &[CHOOSE, (&[Command::Enter], "take it"), (&[Command::Left], "take back"), HINT, STOP_PRACTICE]
            }
            "all" | "moves" => &[STEP, SCROLL, PLAY, VIEW],
            _ if !self.place.chosen.is_empty() => &[STEP, CHOOSE, (&[Command::Back], "best run"), PLAY, VIEW, ENDS],
            _ if is_from_grammar => &[STEP, CHOOSE, VIEW, PLAY, PRACTISE, (&[Command::Choose], "style"), ENDS],
            _ => &[STEP, CHOOSE, VIEW, PLAY, PRACTISE, (&[Command::AcceptBy], "accept by"), ENDS],
        }
    }

    fn act(&mut self, command: Command, work: &mut Work) -> Effect {
        let (last, is_sheet) = (self.last_step(), ["all", "moves"].contains(&self.place.view.as_str()));
        match command {
            Command::Choose if work.source.as_ref().is_some_and(|source| source.as_grammar().is_some()) => {
                return pick_style(work).into();
            }
            Command::Choose => {
                return Effect::Say(
                    "The style is that of a PDA made from a grammar. This automaton is run as you typed it.".into(),
                );
            }
            Command::AcceptBy => {
                let Some(pda) = work.source.as_ref().and_then(Source::as_pda) else {
                    return Effect::Say("That choice is for a PDA in the editor. Convert this one on page 2.".into());
                };
                let mode = AcceptBy::ALL[(pda.accept_by as usize + 1) % 3];
                return Effect::SetAcceptance(mode);
            }
            Command::Practise => {
                self.place =
                    Place { view: if self.is_practice() { "run" } else { "practice" }.into(), ..Place::default() }
            }
            Command::Hint if self.is_practice() => return self.hint(),
            Command::Left | Command::Back if self.is_practice() => {
                (_, self.place.number) = (self.place.chosen.pop(), 0)
            }
            Command::Back => (self.place.chosen, self.place.number) = (Vec::new(), 0),
            Command::Right | Command::Enter => self.advance(),
            Command::Up | Command::Down | Command::PageUp | Command::PageDown if is_sheet => {
                scroll(command, &mut self.place.row, &mut self.place.column)
            }
            Command::ScrollLeft | Command::ScrollRight => scroll(command, &mut self.place.row, &mut self.place.column),
            Command::Up | Command::Down => {
                let Some((answer, moves)) = self
                    .run
                    .current()
                    .map(|answer| (answer, self.applicable(answer)))
                    .filter(|(_, moves)| !moves.is_empty())
                else {
                    return Effect::Nothing;
                };
                let by = if command == Command::Down { 1 } else { moves.len() - 1 };
                self.place.number = self.selected(answer, &moves).map_or(0, |at| (at + by) % moves.len()) + 1;
            }
            _ if step(command, &mut self.place.step, last) => self.place.number = 0,
            _ => {}
        }
        Effect::Nothing
    }

    fn answer(&mut self, _: Command, reply: &str, work: &mut Work) -> Effect {
        (work.choices.style, self.place.step) = (reply.into(), 0);
        Effect::Nothing
    }

    fn play(&mut self, is_first: bool) -> bool {
        let last = self.run.current().map_or(0, |answer| answer.run.moves.len());
        self.place.number = 0;
        !self.is_practice() && play_step(&mut self.place.step, last, is_first)
    }

    fn lit(&self) -> Option<usize> {
        let answer = self.run.current()?;
        answer.machine.origin(self.next_move(answer)?)
    }

    fn click(&mut self, position: Position) {
        if let Some((row, _)) = self.table.under(position).filter(|_| !self.is_practice()) {
            (self.place.step, self.place.number) = (row, 0);
        }
    }

    fn export(&self, _: &Work) -> Option<Document> {
        let answer = self.run.current()?;
        match self.place.view.as_str() {
            "diagram" | "moves" => {
                Some(Document { blocks: vec![Block::Source(Source::Pda(answer.machine.pda().clone()))], data: None })
            }
            "all" => self.levels.current().cloned(),
            _ => answer.document().ok(),
        }
    }
}
