//! What a device is, and its limits.

use serde_json::json;
use wallpack_core::link::{TEXT_BYTES, VERSION};

use super::client::Client;
use crate::failure::Failure;
use crate::terminal::{print, safe};

/// The job by which the limit in bytes is explained.
const EXAMPLE_KINDS: u32 = 200;
/// A kind with a name and a barcode of [`TEXT_BYTES`] together.
const KIND_BYTES: u32 = 76 + TEXT_BYTES as u32;
const BOX_BYTES: u32 = 16;
/// A container with its name, and the units.
const OTHER_BYTES: u32 = 160;

pub fn info(client: &mut Client, as_json: bool) -> Result<(), Failure> {
    let info = client.info()?;
    let boxes = info.job_bytes.saturating_sub(OTHER_BYTES + EXAMPLE_KINDS * KIND_BYTES) / BOX_BYTES;
    if as_json {
        let object = json!({
            "firmware": info.firmware.as_str(),
            "protocol": VERSION,
            "memory": info.memory,
            "job_bytes": info.job_bytes,
            "kinds": EXAMPLE_KINDS,
            "boxes": boxes,
            "stack": info.stack_peak,
            "stack_size": info.stack_size,
            "clock": info.clock,
        });
        return print(format!("{object:#}\n"));
    }
    print(format!(
        "Firmware   {}, protocol version {VERSION}\n\
         Clock      {} MHz\n\
         Workspace  {} bytes\n\
         Job limit  {} bytes, such as {boxes} boxes of {EXAMPLE_KINDS} kinds with names and barcodes\n\
         Stack      {} of {} bytes at the peak\n",
        safe(&info.firmware),
        info.clock / 1_000_000,
        info.memory,
        info.job_bytes,
        info.stack_peak,
        info.stack_size,
    ))
}
