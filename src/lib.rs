mod analysis;
mod model;
mod parse;
mod run;
mod transform;
