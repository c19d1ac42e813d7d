//! What no plan can do better than.

use crate::block::{Cargo, extents_of};
use crate::{Container, Cost};

/// The boxes that fit some container.
#[derive(Clone, Copy, Default)]
pub struct Loadable {
    pub boxes: u32,
    volume: u128,
    weight: u128,
}

pub fn turns_in(cargo: &Cargo<'_>, kind: usize, container: &Container) -> u32 {
    cargo.turns_within(kind, extents_of(container.largest_box()), container.payload)
}

impl Loadable {
    pub fn of(cargo: &Cargo<'_>) -> Self {
        let fits = |&kind: &usize| {
            cargo.job.containers.iter().any(|container| turns_in(cargo, kind, container) != 0)
        };
        (0..cargo.kinds.len()).filter(fits).fold(Self::default(), |sum, kind| {
            let (row, count) = (cargo.row(kind), cargo.quantity(kind));
            Self {
                boxes: sum.boxes + count,
                volume: sum.volume + u128::from(row.size.volume()) * u128::from(count),
                weight: sum.weight + u128::from(row.weight) * u128::from(count),
            }
        })
    }

    /// The least length of a container that has their volume.
    pub fn least_length(&self, container: &Container) -> u128 {
        self.volume.div_ceil(u128::from(container.size.width) * u128::from(container.size.height))
    }

    /// The least cost of containers that have their volume and bear their weight.
    pub fn least_cost(&self, containers: &[Container]) -> u128 {
        let payload = |container: &Container| container.payload.map_or(u128::MAX, u128::from);
        let count = |container: &Container| {
            self.volume
                .div_ceil(container.size.volume().into())
                .max(self.weight.div_ceil(payload(container)))
        };
        let least =
            |cost: &dyn Fn(&Container) -> u128| containers.iter().map(cost).min().unwrap_or(0);
        let cost = |container: &Container| u128::from(container.cost);
        let by_count = least(&count) * least(&cost);
        let by_volume = least(&|container| {
            self.volume.saturating_mul(cost(container)) / u128::from(container.size.volume())
        });
        let in_one = least(&|container| {
            if count(container) <= 1 { cost(container) } else { Cost::MAX.into() }
        });
        in_one.min(by_count.max(by_volume).max(2 * least(&cost)))
    }
}
