//! Which block goes where next.

mod arrays;
mod evaluation;
pub mod feasibility;
mod lattices;
mod nests;
pub mod propose;
mod score;
pub mod shortlist;
mod table_scan;
