mod analysis;
mod explore;
mod model;
mod notation;
mod parse;
mod run;
mod transform;
