//! Running automata: exact verdicts, shortest runs, and all configurations level by level.

mod finite;
mod levels;
mod runner;
mod summaries;

pub use finite::Simulation;
pub use levels::Levels;
pub use runner::{Configuration, Run, Runner};
