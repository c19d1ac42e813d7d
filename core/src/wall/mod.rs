//! Wall-building: not built yet.

use crate::arena::Arena;
use crate::model::PlanWriter;
use crate::solver::*;
use crate::*;

pub struct WallSearch<'a>(Job<'a>);

impl<'a> WallSearch<'a> {
    pub fn memory_needed(_job: &Job<'_>, _settings: &Settings) -> Result<u64, SolveError> {
        Ok(0)
    }
    pub fn new(job: &Job<'a>, _settings: &Settings, _arena: Arena<'a>) -> Option<Self> {
        Some(Self(*job))
    }
}

impl Search for WallSearch<'_> {
    fn advance(&mut self, _budget: u64, _host: &dyn Host) -> u64 {
        0
    }
    fn is_finished(&self) -> bool {
        true
    }
    fn loaded(&self) -> (u32, u128) {
        (0, 0)
    }
    fn write_plan(&self, _writer: &mut PlanWriter<'_>) {}
}
