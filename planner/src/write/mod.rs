//! One module for each output format.

pub mod advice;
pub mod axles;
pub mod csv;
mod handling;
pub mod html;
pub mod json;
mod load_list;
mod pallets;
pub mod paper;
pub mod plain;
mod standing;
pub mod summary;
pub mod template;
pub mod text;
pub mod xlsx;
