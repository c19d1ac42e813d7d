//! Which block goes where next.

mod arrays;
mod evaluation;
pub mod feasibility;
mod guided;
mod lattices;
mod nests;
pub mod propose;
pub mod rating;
mod score;
pub mod shortlist;
mod table_scan;
