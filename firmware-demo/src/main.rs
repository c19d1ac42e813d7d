//! The handheld's image: the library on an STM32F405.
#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
#[allow(unsafe_code, reason = "the board layer reaches the hardware")]
mod board;

#[cfg(not(target_os = "none"))]
fn main() -> std::process::ExitCode {
    eprintln!("error: this is firmware for an STM32F405; try it with firmware-demo/emulate");
    std::process::ExitCode::FAILURE
}
