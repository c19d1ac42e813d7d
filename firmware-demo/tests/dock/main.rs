//! The dock's logic, driven as the board drives it: bytes and time in, status and pixels out.

mod axles;
mod barcodes;
mod bench;
mod cartons;
mod flash;
mod journal;
mod large_loads;
mod loading;
mod mistakes;
mod parts;
mod power_cuts;
mod replanning;
mod rules;
mod screens;
mod swaps;
