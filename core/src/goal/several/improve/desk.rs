//! What a search that improves on the best plan is given to work with.

use crate::Container;
use crate::block::{Cargo, Fill, Step};
use crate::goal::draft::Draft;
use crate::goal::several::catalogue::Catalogue;

pub struct Desk<'d, 'a, 'f> {
    pub fill: &'d mut Fill<'f>,
    pub catalogue: &'d Catalogue<'a>,
    pub best: &'d Draft<'a>,
    /// Where a new plan is written. It is taken as soon as it holds every box.
    pub draft: &'d mut Draft<'a>,
    /// How many boxes of each kind the best plan leaves, unless it is whole.
    pub left: Option<&'d [u32]>,
    /// 1 if the first load adds to boxes that are loaded already. It then stays as it is.
    pub kept: usize,
    /// No whole plan has fewer loads.
    pub least_loads: u32,
}

impl Desk<'_, '_, '_> {
    /// Starts a new plan with the load that stays as it is, if there is one.
    pub fn start_draft(&mut self) {
        self.draft.clear();
        for ((container, packing), _) in self.best.patterns().take(self.kept) {
            self.draft.push(&self.fill.cargo().job, container, &packing, 1);
        }
    }
}

/// The kind of each array of a load, with its number of boxes.
pub fn contents(steps: &[Step]) -> impl Iterator<Item = (usize, u32)> {
    steps.iter().filter_map(|step| step.shape.as_array().ok()).map(|it| (it.kind, it.boxes()))
}

/// The share of a container's volume or of its weight limit that one box takes, whichever is more.
pub fn bulk(cargo: &Cargo<'_>, kind: usize, container: &Container) -> f32 {
    let by_volume = cargo.kinds[kind].volume() as f32 / container.size.volume() as f32;
    let share = |limit: u64| cargo.row(kind).weight as f32 / limit.max(1) as f32;
    by_volume.max(container.weight_limit().map_or(0.0, share))
}
