//! The dock's logic, driven as the board drives it: bytes and time in, status and pixels out.

mod barcodes;
mod bench;
mod flash;
mod journal;
mod loading;
mod parts;
mod power_cuts;
mod replanning;
mod screens;
