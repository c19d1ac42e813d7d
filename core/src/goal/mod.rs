//! Goals: not built yet.

use crate::arena::Arena;
use crate::model::PlanWriter;
use crate::solver::*;
use crate::*;

pub struct GoalSearch<'a>(Job<'a>);

impl<'a> GoalSearch<'a> {
    pub fn memory_needed(_job: &Job<'_>) -> u64 {
        0
    }
    pub fn new(
        job: &Job<'a>,
        _settings: &Settings,
        _loaded: Option<Loaded<'a>>,
        _arena: Arena<'a>,
    ) -> Result<Option<Self>, SolveError> {
        Ok(Some(Self(*job)))
    }
}

impl Search for GoalSearch<'_> {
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
