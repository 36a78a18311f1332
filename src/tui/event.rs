//! All that can wake the loop.

pub enum Event {
    Input(crossterm::event::Event),
    JobDone,
    /// Saving has begun to fail, or works again.
    Saved(Result<(), String>),
    FileChanged,
    Suspend,
    Continued,
    /// A signal to end, or a dead terminal.
    Ended(i32),
}
