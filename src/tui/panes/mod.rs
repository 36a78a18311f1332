//! The panes. Each asks for the jobs that it needs, draws their results, and takes commands.

mod cyk;
mod forms;
mod language;
mod pda;
mod pump;
mod tables;
mod trees;

use std::time::Duration;

use ratatui::layout::{Position, Rect};

use super::commands::{Command, Hint};
use super::overlay::Overlay;
use super::widgets::{Frame, Painter, sheet};
use super::work::Work;
use super::worker::{Slot, Status};
use crate::model::{AcceptBy, Source, Stop};
use crate::report::{Document, Line, Role};
use crate::session::format::Place;

/// What a pane asks of the rest of the explorer.
pub enum Effect {
    Nothing,
    Say(Line),
    /// The reply comes back through `Pane::answer`.
    Ask(Box<Overlay>),
    SetWord(String),
    SetAcceptance(AcceptBy),
    ReplaceText(Source),
}

impl From<Overlay> for Effect {
    fn from(overlay: Overlay) -> Effect {
        Effect::Ask(Box::new(overlay))
    }
}

pub trait Pane {
    /// All that a session keeps of the pane.
    fn place(&mut self) -> &mut Place;

    /// The first is the default.
    fn views(&self) -> &'static [&'static str];

    /// Asks for the jobs that the current view needs.
    fn sync(&mut self, source: &Source, work: &Work);

    fn draw(&mut self, painter: &mut Painter, area: Rect, work: &Work) -> Frame;

    /// The most useful first.
    fn hints(&self) -> &'static [Hint];

    fn act(&mut self, command: Command, work: &mut Work) -> Effect;

    /// What the pane shows, whole.
    fn export(&self, work: &Work) -> Option<Document>;

    /// The reply to what `command` asked.
    fn answer(&mut self, _command: Command, _reply: &str, _work: &mut Work) -> Effect {
        Effect::Nothing
    }

    /// One step of playing, from the start if `is_first` and it is at the end. Tells whether there are more.
    fn play(&mut self, _is_first: bool) -> bool {
        false
    }

    /// The rule or move of the editor's text that the pane is at.
    fn lit(&self) -> Option<usize> {
        None
    }

    fn click(&mut self, _position: Position) {}
}

/// In the order of `Part`.
pub fn all() -> [Box<dyn Pane>; 7] {
    [
        Box::<forms::Forms>::default(),
        Box::<cyk::CykPane>::default(),
        Box::<pda::Stepper>::default(),
        Box::<trees::Trees>::default(),
        Box::<language::Language>::default(),
        Box::<pump::Pump>::default(),
        Box::<tables::Tables>::default(),
    ]
}

/// Beyond the end of anything. Drawing brings a place back within bounds.
const FAR: usize = 1 << 40;
const PAGE: usize = 10;
/// Until then the last result stays on the screen.
const PATIENCE: Duration = Duration::from_millis(250);

/// The slot's result, or else a message in its place.
fn shown<'s, T: Send>(slot: &'s Slot<T>, painter: &mut Painter, area: Rect) -> Option<&'s T> {
    let message = match slot.status() {
        Status::Working(time, progress) if time > PATIENCE => {
            Role::Dim.text(format!("working… {} s  {progress}", time.as_secs()))
        }
        Status::Stopped(Stop::Refused(why)) if why.starts_with("a set") => {
            "A set has no rules or moves. Pages 6 and 7 work on it: its words, comparison, and the pumping game.".into()
        }
        Status::Stopped(stop) => {
            let why = stop.to_string();
            let (first, rest) = why.split_at(why.chars().next().map_or(0, char::len_utf8));
            text![Role::Warning.text("! "), format!("{}{rest}.", first.to_uppercase())]
        }
        _ => return slot.last(),
    };
    painter.paragraph(area, message);
    None
}

/// Moves along a row of steps. Tells whether the command was one for that.
fn step(command: Command, at: &mut usize, last: usize) -> bool {
    let stride = (last / 20).max(PAGE);
    *at = match command {
        Command::Left => (*at).min(last).saturating_sub(1),
        Command::Right => *at + 1,
        Command::PageUp => (*at).min(last).saturating_sub(stride),
        Command::PageDown => *at + stride,
        Command::Home => 0,
        Command::End => last,
        _ => return false,
    }
    .min(last);
    true
}

/// The same for a list, where the steps go down.
fn step_down(command: Command, at: &mut usize, last: usize) -> bool {
    step(
        if command == Command::Up {
            Command::Left
        } else if command == Command::Down {
            Command::Right
        } else {
            command
        },
        at,
        last,
    )
}

/// One step of playing through `0..=last`.
fn play_step(at: &mut usize, last: usize, is_first: bool) -> bool {
    *at = if is_first && *at >= last { 0 } else { (*at + 1).min(last) };
    *at < last
}

fn scroll(command: Command, row: &mut usize, column: &mut usize) {
    match command {
        Command::Up => *row = row.saturating_sub(1),
        Command::Down => *row += 1,
        Command::PageUp => *row = row.saturating_sub(PAGE),
        Command::PageDown => *row += PAGE,
        Command::Home => (*row, *column) = (0, 0),
        Command::End => *row = FAR,
        Command::Left | Command::ScrollLeft => *column = column.saturating_sub(8),
        Command::Right | Command::ScrollRight => *column += 8,
        _ => {}
    }
}

fn scrolled_sheet(painter: &mut Painter, area: Rect, document: &Document, place: &mut Place) {
    sheet(painter, area, document, &mut place.row, &mut place.column);
}

/// As in "PDA · top-down · step 3 of 6".
fn title(name: &str, parts: impl IntoIterator<Item = String>) -> Line {
    Line::join([Role::Strong.text(name)].into_iter().chain(parts.into_iter().map(Line::from)), " · ")
}

/// Notices when a value changes, other than when it is first seen.
#[derive(Default)]
struct Watch(Option<u64>);

impl Watch {
    fn changed(&mut self, value: impl std::hash::Hash) -> bool {
        let key = super::worker::key_of(value);
        self.0.replace(key).is_some_and(|old| old != key)
    }
}

const SCROLL: Hint = (&[Command::Up, Command::Down], "scroll");
const VIEW: Hint = (&[Command::NextView], "view");
const HINT: Hint = (&[Command::Hint], "hint");
const PRACTISE: Hint = (&[Command::Practise], "practise");
const STOP_PRACTICE: Hint = (&[Command::Practise], "stop");
const PLAY: Hint = (&[Command::Play], "play");
const STEP: Hint = (&[Command::Left, Command::Right], "step");
const ARROWS: &[Command] = &[Command::Left, Command::Up, Command::Down, Command::Right];
