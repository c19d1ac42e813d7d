//! A plan as a sequence of boxes, three bytes each. Their positions follow from their order.

use bytemuck::{Pod, Zeroable};

use super::pose::{ACROSS, Face, UP};
use crate::{BoxKind, Length, Placement, Point, Turn};

/// Where a box goes, seen from the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    /// It starts a vertical strip.
    VerticalStrip,
    /// It starts a horizontal strip.
    HorizontalStrip,
    /// It starts a layer, whose first strip is horizontal.
    Layer,
    /// It starts the strip's next column.
    Beside,
    /// It is the second of a pair.
    Behind,
}

impl Link {
    const ALL: [Self; 5] =
        [Self::VerticalStrip, Self::HorizontalStrip, Self::Layer, Self::Beside, Self::Behind];

    /// Starts a strip whose thickness lies along `axis`.
    pub fn strip(axis: usize) -> Self {
        if axis == UP { Self::HorizontalStrip } else { Self::VerticalStrip }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Entry {
    kind: [u8; 2],
    link_and_turn: u8,
}

impl Entry {
    pub fn new(kind: u16, turn: Turn, link: Link) -> Self {
        Self { kind: kind.to_le_bytes(), link_and_turn: (link as u8) << 4 | turn as u8 }
    }

    pub fn kind(self) -> u16 {
        u16::from_le_bytes(self.kind)
    }

    fn turn(self) -> Turn {
        Turn::ALL[usize::from(self.link_and_turn & 0xF)]
    }

    fn link(self) -> Link {
        Link::ALL[usize::from(self.link_and_turn >> 4)]
    }
}

pub fn placements(entries: &[Entry], boxes: &[BoxKind]) -> impl Iterator<Item = Placement> {
    let mut builder = Builder::default();
    entries.iter().map(move |&entry| builder.place(entry, boxes))
}

/// Follows a sequence. Each column, strip and layer is as large as the boxes in it.
#[derive(Default)]
struct Builder {
    layer_start: Length,
    layer_end: Length,
    /// The corner of the current strip.
    strip: Face,
    /// The corner of the current column.
    column: Face,
    /// How far the current strip reaches.
    reach: Face,
    axis: usize,
    previous_end: Length,
}

impl Builder {
    fn place(&mut self, entry: Entry, boxes: &[BoxKind]) -> Placement {
        match entry.link() {
            Link::Layer => {
                let end = self.layer_end;
                *self = Self { layer_start: end, layer_end: end, axis: UP, ..Self::default() };
            }
            Link::VerticalStrip => self.start_strip(ACROSS),
            Link::HorizontalStrip => self.start_strip(UP),
            Link::Beside => self.column[self.axis ^ 1] = self.reach[self.axis ^ 1],
            Link::Behind => {}
        }
        let x = if entry.link() == Link::Behind { self.previous_end } else { self.layer_start };
        let [y, z] = self.column;
        let size = boxes[usize::from(entry.kind())].size.turned(entry.turn());
        self.previous_end = x + size.length;
        self.layer_end = self.layer_end.max(self.previous_end);
        self.reach = [self.reach[ACROSS].max(y + size.width), self.reach[UP].max(z + size.height)];
        Placement { kind: entry.kind(), turn: entry.turn(), position: Point::new(x, y, z) }
    }

    fn start_strip(&mut self, axis: usize) {
        self.strip[self.axis] = self.reach[self.axis];
        (self.column, self.reach, self.axis) = (self.strip, self.strip, axis);
    }
}
