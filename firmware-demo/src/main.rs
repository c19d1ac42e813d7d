//! The handheld's image.

fn main() {}
