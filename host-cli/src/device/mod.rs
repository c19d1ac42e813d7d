//! The host's end of the link to a handheld, and one module for each thing it asks of one.

mod client;
mod connection;
mod decode;
mod exchange;
mod info;
mod load;
mod part;
mod records;
mod restore;
mod screen;
mod solve;
mod status;

pub use connection::Connection;
pub use decode::decode;
pub use info::info;
pub use load::load;
pub use part::choose_part;
pub use screen::{prepare_picture, screen};
pub use solve::{SolveOptions, solve};
pub use status::status;
