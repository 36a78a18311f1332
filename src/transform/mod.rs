//! Constructions, one to a file. Each returns its result and its steps as data; `report` words them.

mod acceptance;
mod binary;
mod chomsky;
mod combine;
mod complement;
mod epsilon;
mod greibach;
mod left_corner;
mod left_factor;
mod left_recursion;
mod pops;
mod product;
pub mod regular;
mod rewrite;
mod stage;
mod target;
mod terminals;
mod to_grammar;
mod to_pda;
mod unit;
mod useless;

pub use chomsky::{CONVENTIONS, CnfStage, Convention, Recipe};
pub use combine::{Operation, combine};
pub use stage::{Change, Conversion, Entry, Mark, Note, Reason, Stage, Step, Working};
pub use target::{Plan, Target, convert, grammar_of};
pub use to_pda::Style;
pub use useless::dependencies;
