//! The pieces that panes are drawn with. Offsets are `usize`, and only what is visible is made.

mod grid;
mod painter;
mod sheet;
mod theme;

pub use grid::{Grid, Window};
pub use painter::{Frame, Painter, split_bottom, split_right, split_top, wrapped};
pub use sheet::{list, sheet};
pub use theme::Theme;
