//! The gaps on the floor that boxes could slide into.

use super::{Direction, Scene};
use crate::Length;
use crate::check::cuboid::Z;

/// The boxes on the floor that nothing is close ahead of, each with its gap. A gap between two
/// boxes is given once, from the side nearer the origin.
pub fn gaps(scene: Scene<'_>, towards: Direction) -> impl Iterator<Item = (u32, Length)> {
    let Scene { index, close, .. } = scene;
    index.all().filter(|placed| placed.cuboid.low[Z] == 0).filter_map(move |placed| {
        let (cuboid, to_barrier) = (placed.cuboid, scene.to_barrier(&placed.cuboid, towards));
        let to_wall = to_barrier.unwrap_or(Length::MAX);
        let within = |depth: Length| index.meeting(towards.ahead(cuboid, depth));
        if to_wall <= close || within(close.saturating_add(1)).next().is_some() {
            return None;
        }
        let to_boxes = within(to_wall).map(|other| towards.gap(&cuboid, &other.cuboid));
        match to_boxes.min() {
            Some(gap) => towards.is_rising().then_some((placed.number, gap)),
            None => to_barrier.map(|gap| (placed.number, gap)),
        }
    })
}
