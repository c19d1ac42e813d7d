//! A container that is no smaller than any of the job's, and the boxes as they go into it.

use super::loadable::fits_somewhere;
use crate::{BoxKind, Container, Job, Length, Percent, Size, Weight};

/// Going through more pairs of a row and a container than this, again and again, takes too long.
const MOST_PAIRS: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Room<'j> {
    job: &'j Job<'j>,
    pub size: [Length; 3],
    /// The largest extents that go in.
    opening: Size,
    pub payload: Weight,
    /// Whether a box that fits the room may still fit none of the containers.
    has_misfits: bool,
}

impl<'j> Room<'j> {
    pub fn of(job: &'j Job<'j>) -> Self {
        let largest = |size: fn(&Container) -> Size| {
            let sides = job.containers.iter().map(|container| size(container).to_array());
            sides.fold([0; 3], |most, own| [0, 1, 2].map(|axis| own[axis].max(most[axis])))
        };
        let [length, width, height] = largest(Container::largest_box);
        let payloads = job.containers.iter().map(|it| it.weight_limit().unwrap_or(Weight::MAX));
        Self {
            job,
            size: largest(|container| container.size),
            opening: Size::new(length, width, height),
            payload: payloads.max().unwrap_or(0),
            has_misfits: job.boxes.iter().any(|row| !fits_somewhere(job, row)),
        }
    }

    /// The same room, cut to a length.
    pub fn shortened(self, length: Length) -> Self {
        let size = [length, self.size[1], self.size[2]];
        Self { size, opening: Size { length, ..self.opening }, ..self }
    }

    /// The work of going through [`Self::rows`], in turns of a box.
    pub fn cost_of_a_pass(&self) -> u64 {
        let tries = 1 + if self.has_misfits { self.job.containers.len() } else { 0 };
        (4 * self.job.boxes.len() * tries) as u64 + 4
    }

    /// The rows of the boxes that fit some container.
    pub fn rows(&self) -> impl Iterator<Item = &'j BoxKind> + Clone + use<'j> {
        let Self { job, has_misfits, .. } = *self;
        let rows = job.boxes.iter().filter(|row| row.quantity > 0);
        rows.filter(move |row| !has_misfits || fits_somewhere(job, row))
    }

    /// Whether arguments that go through the rows a few dozen times are quick enough.
    pub fn is_small(&self) -> bool {
        !self.has_misfits || self.job.boxes.len() * self.job.containers.len() <= MOST_PAIRS
    }

    /// The space that a box takes in each turn that goes in.
    pub fn extents(&self, row: &BoxKind) -> impl Iterator<Item = [Length; 3]> + use<> {
        let (size, clearance, opening) = (row.size, self.job.rules.clearance, self.opening);
        let turned = row.turns().map(move |turn| size.turned(turn).padded(clearance));
        turned.filter(move |extents| extents.fits_in(opening)).map(Size::to_array)
    }

    /// Whether nothing can be anywhere above a box that is not stackable.
    pub fn has_no_bridges(&self) -> bool {
        self.job.rules.support == Percent::FULL && self.job.obstacles.is_empty()
    }
}
