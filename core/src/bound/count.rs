//! How many containers the boxes need, and how much length.

use super::loadable::Loadable;
use super::loners;
use super::measure::Measure;
use super::room::Room;
use crate::{Job, Length};

/// A bisection of the longest container takes about this many steps.
const LENGTHS_TRIED: u64 = 16;

/// How many rooms the boxes need at the least, and the measure by which they take the most.
pub fn least_rooms<'j>(room: Room<'j>, effort: &mut u64) -> (u32, Measure<'j>) {
    let share = |measure: &Measure<'_>| measure.of_all_boxes() as f64 / measure.of_room() as f64;
    let measure = Measure::best(room, effort, &share);
    let by_measure = measure.of_all_boxes().div_ceil(measure.of_room().into()) as u32;
    (by_measure.max(by_weight(&room)).max(loners::count(&room)), measure)
}

/// Counts weights in whole units, of which a payload holds only a whole number.
fn by_weight(room: &Room<'_>) -> u32 {
    let lightest = room.rows().map(|row| row.weight).filter(|&weight| weight > 0).min();
    let units = [room.payload / 2 + 1, room.payload / 3 + 1].into_iter().chain(lightest);
    let rooms = |unit: u64| {
        let all: u64 = room.rows().map(|row| row.weight / unit * u64::from(row.quantity)).sum();
        all.div_ceil((room.payload / unit).max(1)) as u32
    };
    units.map(rooms).max().unwrap_or(0)
}

/// The least length of the job's first container that could hold the boxes, or else all of it.
pub fn least_length(job: &Job<'_>, boxes: &Loadable, effort: &mut u64) -> Length {
    let (room, container) = (Room::of(job), &job.containers[0]);
    let by_volume = boxes.least_length(container).min(container.size.length.into()) as Length;
    let shortest = |row| room.extents(row).map(|[length, ..]| length).min().unwrap_or(0);
    let (mut least, mut enough) =
        (room.rows().map(shortest).fold(by_volume, Length::max), container.size.length);
    let each = *effort / LENGTHS_TRIED;
    while (1..enough).contains(&least) && each > room.cost_of_a_pass() && *effort >= each {
        let (length, mut left) = (least.midpoint(enough), each);
        if least_rooms(room.shortened(length), &mut left).0 > 1 {
            least = length + 1;
        } else {
            enough = length;
        }
        *effort -= each - left;
    }
    least
}
