//! The sums of the boxes that can go in.

use crate::{BoxKind, Container, Job};

#[derive(Clone, Copy, Default)]
pub struct Loadable {
    pub boxes: u32,
    pub volume: u128,
    pub weight: u128,
}

/// Whether some container of the job takes a box while it is empty.
pub fn fits_somewhere(job: &Job<'_>, row: &BoxKind) -> bool {
    job.containers.iter().any(|container| container.takes(row, job.rules.clearance))
}

/// The rows that have boxes which fit somewhere.
pub fn rows<'j>(job: &'j Job<'_>) -> impl Iterator<Item = &'j BoxKind> + Clone {
    job.boxes.iter().filter(|row| row.quantity > 0 && fits_somewhere(job, row))
}

impl Loadable {
    pub fn of(job: &Job<'_>) -> Self {
        Self::sum(rows(job).map(|row| (row, row.quantity)))
    }

    pub fn sum<'r>(lots: impl Iterator<Item = (&'r BoxKind, u32)>) -> Self {
        lots.fold(Self::default(), |sum, (row, count)| Self {
            boxes: sum.boxes + count,
            volume: sum.volume + u128::from(row.volume()) * u128::from(count),
            weight: sum.weight + u128::from(row.weight) * u128::from(count),
        })
    }

    /// The shares of their volume and of their weight that a container holds, up to twice all.
    pub fn shares_held_by(&self, container: &Container) -> [f32; 2] {
        let payload = container.weight_limit().map_or(f32::MAX, |limit| limit as f32);
        [(container.size.volume() as f32, self.volume), (payload, self.weight)]
            .map(|(limit, all)| (limit / all as f32).min(2.0))
    }

    /// The least length of a container that has their volume.
    pub fn least_length(&self, container: &Container) -> u128 {
        self.volume.div_ceil(u128::from(container.size.width) * u128::from(container.size.height))
    }

    /// How many of a container it takes to have their volume and bear their weight.
    pub fn least_count(&self, container: &Container) -> u32 {
        let payload = container.weight_limit().map_or(u128::MAX, |limit| limit.max(1).into());
        let count = self.volume.div_ceil(container.size.volume().into());
        count.max(self.weight.div_ceil(payload)).min(self.boxes.into()) as u32
    }
}

#[test]
fn containers_are_counted_by_volume_and_by_weight() {
    let boxes = Loadable { boxes: 9, volume: 2001, weight: 50 };
    let roomy = Container::new(crate::Size::new(10, 10, 10));
    assert_eq!((boxes.least_count(&roomy), boxes.least_length(&roomy)), (3, 21));
    assert_eq!(boxes.least_count(&Container { payload: Some(10), ..roomy }), 5);
    assert_eq!(boxes.least_count(&Container { payload: Some(1), ..roomy }), 9);
}
