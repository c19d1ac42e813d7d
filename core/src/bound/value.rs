//! The most value that the containers could take.

use core::cmp::Ordering;

use super::measure::Measure;
use super::room::Room;
use crate::block::greatest_common_divisor;
use crate::{BoxKind, Container, Job};

/// A search for the last box to go in is given up after this many passes.
const MOST_PASSES: u32 = 40;
/// It usually takes about this many.
const USUAL_PASSES: u64 = 8;

/// A box's worth for what it uses.
#[derive(Clone, Copy)]
struct Rate {
    worth: u128,
    used: u128,
}

impl Rate {
    fn compare(self, other: Self) -> Ordering {
        (self.worth * other.used).cmp(&(other.worth * self.used))
    }
}

pub fn most(job: &Job<'_>, effort: u64) -> u128 {
    let room = Room::of(job);
    let all = room.rows().map(|row| u128::from(row.worth()) * u128::from(row.quantity)).sum();
    if !room.is_small() {
        return all;
    }
    let total = |own: &dyn Fn(&Container) -> u64| -> u128 {
        let each = job.containers.iter();
        each.map(|it| u128::from(own(it)) * u128::from(it.available(job.goal))).sum()
    };
    let by_volume = within(&room, total(&|it| it.size.volume()), &BoxKind::volume);
    let by_weight =
        within(&room, total(&|it| it.weight_limit().unwrap_or(u64::MAX)), &|it| it.weight);
    let by_measure = |measure: &Measure<'_>| {
        within(&room, total(&|it| measure.of(it.size.to_array())), &|row| measure.of_box(row))
    };
    let mut effort = effort / (USUAL_PASSES + job.containers.len() as u64 / 4);
    let measure = Measure::best(room, &mut effort, &|it| 1.0 / by_measure(it) as f64);
    let unit = room.rows().map(BoxKind::worth).fold(0, greatest_common_divisor).max(1).into();
    let most = [by_volume, by_weight, by_measure(&measure)].into_iter().fold(all, u128::min);
    most - most.checked_rem(unit).unwrap_or(0)
}

/// The most worth within a capacity, if the boxes with the best rates go first and the last is cut.
fn within(room: &Room<'_>, capacity: u128, used: &dyn Fn(&BoxKind) -> u64) -> u128 {
    let lots = || {
        let rate = |row: &BoxKind| Rate { worth: row.worth().into(), used: used(row).into() };
        let rows = room.rows().filter(|row| row.worth() > 0);
        rows.map(move |row| (rate(row), u128::from(row.quantity)))
    };
    // The bound if the last box has this rate, unless those with better rates are too much.
    let cut_at = |last: Rate| {
        let better = lots().filter(|(rate, _)| rate.compare(last).is_gt());
        let (worth, used) = better.fold((0, 0), |(worth, used), (rate, count)| {
            (worth + rate.worth * count, used + rate.used * count)
        });
        let left = capacity.checked_sub(used)?;
        let rest = left.checked_mul(last.worth).map_or(u128::MAX, |it| it / last.used);
        Some(rest.saturating_add(worth))
    };
    let (mut too_low, mut enough) = (Rate { worth: 0, used: 1 }, Rate { worth: 1, used: 0 });
    let mut most = u128::MAX;
    for _ in 0..MOST_PASSES {
        let mut open = lots()
            .map(|(rate, _)| rate)
            .filter(|rate| rate.compare(too_low).is_gt() && rate.compare(enough).is_lt());
        let Some(last) = open.nth(open.clone().count() / 2) else { break };
        match cut_at(last) {
            Some(bound) => (most, enough) = (most.min(bound), last),
            None => too_low = last,
        }
    }
    most
}
