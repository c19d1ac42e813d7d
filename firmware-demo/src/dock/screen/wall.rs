//! The wall being built, as the loader sees it from the door; or a pallet's layer, from above.

use core::ops::Range;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Point, PointsIter, Size, Transform};
use embedded_graphics::primitives::Rectangle;
use wallpack_core::{Container, Length, Placement};

use super::canvas::Screen;
use super::pen::rectangle;
use crate::dock::load::{Session, Spans, overlap, spans};

/// Draws the section through the next box: loaded boxes hollow, obstacles dotted, and it solid.
pub fn draw(screen: &mut Screen, area: Rectangle, session: &Session, next: &Placement) {
    let manifest = &session.manifest;
    let container = manifest.container();
    let whole = container.size.to_array().map(|side| 0..side);
    let [_, wide, high] = as_seen(container, whole).map(|span| span.end);
    // Neighbours share an outline, so lengths map to the distances between pixels.
    let (across, up) = (u64::from(area.size.width - 1), u64::from(area.size.height - 1));
    let scale = |length: Length| {
        let length = u64::from(length);
        (length * across / u64::from(wide)).min(length * up / u64::from(high)) as u32
    };
    let corner = area.top_left + Point::new((across as u32 - scale(wide)) as i32, 0);
    let project = |y: Range<Length>, z: Range<Length>| {
        let (left, right) = (scale(y.start.min(wide)), scale(y.end.min(wide)));
        let (bottom, top) = (scale(z.start.min(high)), scale(z.end.min(high)));
        rectangle(left, up as u32 - top, right - left + 1, top - bottom + 1).translate(corner)
    };
    let [depth, next_y, next_z] = as_seen(container, spans(manifest, next));
    let section = |spans: Spans| {
        let [x, y, z] = as_seen(container, spans);
        overlap(&x, &depth).then(|| project(y, z))
    };

    screen.outline(project(0..wide, 0..high));
    for obstacle in manifest.job(&[]).obstacles_in(container) {
        let (start, size) = (obstacle.position.to_array(), obstacle.size.to_array());
        let face = section([0, 1, 2].map(|axis| start[axis]..start[axis] + size[axis]));
        for dot in face.iter().flat_map(Rectangle::points).filter(|dot| (dot.x + dot.y) % 2 == 0) {
            screen.fill(Rectangle::new(dot, Size::new(1, 1)), BinaryColor::On);
        }
    }
    for face in session.loaded().iter().filter_map(|placed| section(spans(manifest, placed))) {
        screen.fill(face, BinaryColor::Off);
        screen.outline(face);
    }
    let face = project(next_y, next_z);
    // A dark rim keeps a small box visible among the outlines.
    screen.fill(face.offset(1).intersection(&area), BinaryColor::Off);
    screen.fill(face, BinaryColor::On);
}

/// Along the line of sight, to the right and upwards. From above, the far side is at the top.
fn as_seen(container: &Container, [x, y, z]: Spans) -> Spans {
    let (length, width) = (container.size.length, container.size.width);
    // A flat bed is too long to be seen from above.
    if container.walls || length > 2 * width {
        return [x, y, z];
    }
    [z, y, length.saturating_sub(x.end)..length.saturating_sub(x.start)]
}
