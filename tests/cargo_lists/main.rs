//! Cargo lists, as the `wallpack` command reads them.

mod arithmetic;
mod containers;
mod cylinders;
mod fields;
mod handling;
mod limits;
mod old_formats;
mod refusals;
mod shapes;
mod shared_data;
mod support;
mod template;
mod units;
mod workbooks;
mod xls_and_ods;
