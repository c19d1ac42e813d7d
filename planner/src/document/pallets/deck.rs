//! A kind of pallet in the core's integers.

use wallpack_core::limits::{MAX_LENGTH, MAX_WEIGHT};
use wallpack_core::{BoxKind, Container, Job, Length, Sides, Size, Weight};

use crate::document::ScaledJob;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Deck {
    /// An index into the job's pallets.
    pub kind: u16,
    pub length: Length,
    pub width: Length,
    pub thickness: Length,
    /// The most that it may be loaded to, with its thickness.
    pub height: Length,
    pub overhang: Length,
    pub tare: Weight,
    pub payload: Option<Weight>,
    pub stackable: bool,
    pub quantity: Option<u32>,
    /// Whether its length and width have changed places.
    pub is_crosswise: bool,
}

impl Deck {
    pub fn all(job: &ScaledJob) -> Vec<Self> {
        let scale = job.scale();
        let decks = job.document().pallets.iter().zip(0..).map(|(row, kind)| Self {
            kind,
            length: scale.core_length(row.length),
            width: scale.core_length(row.width),
            thickness: scale.core_length(row.deck),
            height: scale.core_length(row.height),
            overhang: scale.core_length(row.overhang),
            tare: scale.weight.count(row.tare),
            payload: row.payload.map(|payload| scale.weight.count(payload)),
            stackable: row.stackable,
            quantity: row.quantity,
            is_crosswise: false,
        });
        decks.collect()
    }

    pub fn crosswise(self) -> Self {
        Self { length: self.width, width: self.length, is_crosswise: !self.is_crosswise, ..self }
    }

    /// Whether a built pallet of this size covers it, and overhangs it no more than is allowed.
    pub fn can_be_under(&self, size: Size) -> bool {
        let suits = |side: Length, own: Length| (own..=own + 2 * self.overhang).contains(&side);
        suits(size.length, self.length) && suits(size.width, self.width)
    }

    /// The room for cartons.
    pub fn room(&self) -> Size {
        let overhangs = 2 * self.overhang;
        Size::new(self.length + overhangs, self.width + overhangs, self.height - self.thickness)
    }

    /// That room as a container. The clearance around its outer cartons is the pallet's own.
    pub fn space(&self, clearance: Length) -> Container {
        let Size { length, width, height } = self.room();
        let [length, width] = [length, width].map(|side| (side + clearance).min(MAX_LENGTH));
        let mut space = Container::new(Size::new(length, width, height));
        // The built pallet must have a weight that the core can hold.
        let most = (MAX_WEIGHT - self.tare).max(1);
        space.payload = Some(self.payload.map_or(most, |payload| payload.min(most)));
        space.walls = false;
        space
    }

    /// Whether a carton has its middle over the deck wherever the overhang lets it stand.
    pub fn may_be_overhung_by(&self, kind: &BoxKind) -> bool {
        let Size { length, width, height } = kind.size;
        let lying = if kind.vertical == Sides::UPRIGHT { Length::MAX } else { height };
        length.min(width).min(lying) > 2 * self.overhang
    }

    /// Whether there is room for a carton on the empty pallet, as it lies.
    pub fn has_room_for(&self, kind: &BoxKind) -> bool {
        let overhang = if self.may_be_overhung_by(kind) { self.overhang } else { 0 };
        let room = Self { overhang, ..*self }.room();
        kind.turns().any(|turn| kind.size.turned(turn).fits_in(room))
    }

    /// Whether its pallets are planned on the floor alone. They are not put on loose boxes.
    pub fn stays_down(&self, job: &Job<'_>) -> bool {
        !self.stackable && job.obstacles.iter().all(|obstacle| !obstacle.stackable)
    }

    pub fn bears(&self, kind: &BoxKind) -> bool {
        self.space(0).payload.is_none_or(|payload| kind.weight <= payload)
    }
}
