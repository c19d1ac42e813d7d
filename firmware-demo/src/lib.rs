//! The handheld, apart from its board.
//!
//! A [`device::Device`] answers the host and plans its jobs. It keeps one job at a time, as a
//! [`manifest::Manifest`], and hands a finished plan to the [`dock`], which guides the loading.
//! All hardware is behind [`device::Board`] and a flash, so all of this is tested on the host.
#![no_std]

extern crate alloc;

pub mod device;
pub mod dock;
pub mod manifest;
