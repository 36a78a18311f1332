//! Trees and state diagrams, drawn with box lines.

mod canvas;
mod diagram;
mod tree;

pub use canvas::Canvas;
pub use diagram::{arrows, diagram, state_order};
pub use tree::{Folds, TreeDrawing, node_label};
