//! The boxes that each rule relates a box to.

use super::cuboid::{Cuboid, X, Z};
use super::index::{Index, Placed};
use super::round;
use crate::{Class, Length, Percent, Separation};

impl<'a> Index<'a> {
    /// The boxes numbered below `number` that reach into a region.
    pub fn earlier(&self, number: u32, region: Cuboid) -> impl Iterator<Item = Placed<'a>> {
        self.search(region, move |node| node.first_number < number)
            .filter(move |other| other.number < number)
    }

    /// The boxes that a box rests on, each with the area of contact.
    ///
    /// It ends when the whole base is covered: any more would overlap these, and a plan with
    /// thousands of boxes in one spot must not take quadratic time.
    pub fn under(&self, cuboid: Cuboid) -> impl Iterator<Item = (Placed<'a>, u64)> {
        let mut bare = if cuboid.low[Z] == 0 { 0 } else { cuboid.base_area() };
        let mut below = self.meeting(cuboid.before(Z, 1));
        core::iter::from_fn(move || {
            if bare == 0 {
                return None;
            }
            let other = below.find(|other| {
                other.cuboid.high[Z] == cuboid.low[Z] && round::can_support(other, &cuboid)
            })?;
            let area = cuboid.shared_area(&other.cuboid).min(bare);
            bare -= area;
            Some((other, area))
        })
    }

    /// The area of a box's base that rests on other boxes or on obstacles.
    pub fn contact(&self, cuboid: Cuboid) -> u64 {
        self.under(cuboid).map(|(_, area)| area).sum::<u64>() + self.obstacle_contact(&cuboid)
    }

    /// The boxes of a stop after `stop` that are above a box, or between it and the door.
    pub fn in_the_way(&self, cuboid: Cuboid, stop: u16) -> impl Iterator<Item = Placed<'a>> {
        [Z, X].into_iter().flat_map(move |axis| {
            self.search(cuboid.after(axis, Length::MAX), move |node| node.last_stop > stop)
                .filter(move |other| other.kind.stop > stop)
        })
    }

    /// The boxes numbered below `number` that are nearer to a box of this class than a separation
    /// allows, if it names the class.
    pub fn too_near(
        &self,
        number: u32,
        cuboid: Cuboid,
        class: Class,
        separation: &Separation,
    ) -> Option<impl Iterator<Item = Placed<'a>>> {
        let own = separation.classes.iter().position(|&listed| listed == class)?;
        let shunned = separation.classes[1 - own];
        // Whole-numbered boxes that do not touch are at least 1 apart.
        let region = cuboid.grown(separation.gap.max(1));
        let near =
            self.search(region, move |node| node.first_number < number && node.may_hold(shunned));
        Some(near.filter(move |other| other.number < number && other.kind.class == Some(shunned)))
    }
}

/// The share of a box's base that is supported, rounded down, given its area of contact.
pub fn supported_share(cuboid: &Cuboid, contact: u64) -> Percent {
    if cuboid.low[Z] == 0 || contact >= cuboid.base_area() {
        return Percent::FULL;
    }
    let hundredths = contact * u64::from(Percent::FULL.hundredths()) / cuboid.base_area();
    Percent::from_hundredths(hundredths as u16).unwrap_or(Percent::FULL)
}
