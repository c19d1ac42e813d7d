//! Not built yet.

use crate::document::CheckedPlan;
use crate::failure::Failure;

pub fn render(_plan: &CheckedPlan) -> Result<Vec<u8>, Failure> {
    Err(Failure::Failed("HTML cannot be written yet".into()))
}
