//! What is to be loaded, and into what.

use core::num::NonZeroU8;

use super::{Axles, Class, Length, Obstacle, Rules, Shape, Side, Sides, Size, Span, Turn, Volume};
use crate::limits::MAX_LOADS;

/// A weight, in any one unit for the whole job.
pub type Weight = u64;
/// What a box is worth. It is compared with volumes where other boxes state no value.
pub type Value = u64;
/// What a container costs to use.
pub type Cost = u64;

/// A number of equal boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BoxKind {
    /// The sides of one box.
    pub size: Size,
    /// How many there are. It may be zero.
    pub quantity: u32,
    /// The sides that may point up.
    pub vertical: Sides,
    /// The weight of one box; zero if unknown.
    pub weight: Weight,
    /// The most weight that one box may carry.
    pub max_load: Option<Weight>,
    /// Whether another box may rest on it.
    pub stackable: bool,
    /// Whether it must stand on the floor.
    pub floor_only: bool,
    /// Plans compare by the value loaded at the highest priority, then at the next.
    pub priority: i32,
    /// Where it is unloaded; stop 1 comes first.
    pub stop: u16,
    /// Its class, for [`Rules::separate`].
    pub class: Option<Class>,
    /// What one box is worth, if not its volume.
    pub value: Option<Value>,
    /// Whether it may be turned. If not, it is upright with its length along the container.
    pub turn: bool,
    /// The most boxes of this kind in any chain of boxes that each rest on the next.
    pub max_layers: Option<NonZeroU8>,
    /// What fills its size.
    pub shape: Shape,
}

impl BoxKind {
    /// Upright boxes with no weight and no other limit.
    pub const fn new(size: Size, quantity: u32) -> Self {
        Self {
            size,
            quantity,
            vertical: Sides::UPRIGHT,
            weight: 0,
            max_load: None,
            stackable: true,
            floor_only: false,
            priority: 0,
            stop: 1,
            class: None,
            value: None,
            turn: true,
            max_layers: None,
            shape: Shape::Cuboid,
        }
    }

    /// The volume of one box. A cylinder's is rounded down, but not to zero.
    pub fn volume(&self) -> Volume {
        /// π/4 in 64 binary places.
        const QUARTER_PI: u128 = 0xC90F_DAA2_2168_C234;
        match self.shape {
            Shape::Cuboid => self.size.volume(),
            Shape::Cylinder => {
                (((u128::from(self.size.volume()) * QUARTER_PI) >> 64) as u64).max(1)
            }
        }
    }

    pub(crate) fn is_round(&self) -> bool {
        self.shape == Shape::Cylinder
    }

    /// Its `max_layers`, if there are enough boxes to exceed that.
    pub(crate) fn layer_limit(&self) -> Option<u8> {
        self.max_layers.map(NonZeroU8::get).filter(|&most| u32::from(most) < self.quantity)
    }

    /// What one box is worth: its stated value, or else its volume.
    pub fn worth(&self) -> Value {
        self.value.unwrap_or_else(|| self.volume())
    }

    /// The allowed turns: those that put an allowed side up, or only the first if it may not
    /// [turn](Self::turn). Equal sides give turns with equal extents.
    pub fn turns(&self) -> impl Iterator<Item = Turn> + use<> {
        let vertical = self.vertical;
        let count = if self.turn { Turn::ALL.len() } else { 1 };
        Turn::ALL.into_iter().take(count).filter(move |turn| vertical.contains(turn.up()))
    }

    /// Whether a side of this length may point up.
    pub(crate) fn may_stand(&self, height: Length) -> bool {
        Side::ALL.iter().any(|&side| self.vertical.contains(side) && self.size.side(side) == height)
    }

    /// With its size and its family, all that tells a kind from another. `sides` are its sides in
    /// any order that does not depend on how the job lists them.
    pub(crate) fn handling(&self, sides: [Length; 3]) -> impl Ord + use<> {
        let Self {
            size: _,
            quantity: _,
            vertical: _,
            value: _,
            weight,
            max_load,
            class,
            stackable,
            floor_only,
            priority,
            stop,
            turn,
            max_layers: _,
            shape,
        } = *self;
        let stands = sides.map(|side| self.may_stand(side));
        let form = (shape, if turn { 0 } else { self.size.length }, self.layer_limit());
        let stacking = (stackable, floor_only, priority, stop);
        (stands, (weight, max_load, self.worth(), class), stacking, form)
    }

    /// The first turn that gives these extents, preferring one with an allowed side up.
    pub fn turn_for(&self, extents: Size) -> Option<Turn> {
        self.turns().chain(Turn::ALL).find(|&turn| self.size.turned(turn) == extents)
    }
}

/// The opening that every box passes through, turned as it is placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Door {
    /// The extent along `y`.
    pub width: Length,
    /// The extent along `z`.
    pub height: Length,
}

/// A kind of container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Container {
    /// The inside size.
    pub size: Size,
    /// The most its boxes may weigh.
    pub payload: Option<Weight>,
    /// The door, if it limits what goes in.
    pub door: Option<Door>,
    /// How many there are. `None` is unlimited under [`Goal::All`], and otherwise one.
    pub quantity: Option<u32>,
    /// What using one costs under [`Goal::All`].
    pub cost: Cost,
    /// The axles of the vehicle that it is, if their loads are limited.
    pub axles: Option<Axles>,
    /// Whether boxes can lean on its sides. A pallet or a flat bed has none.
    pub walls: bool,
    /// Which of [`Job::obstacles`] are in it.
    pub obstacles: Span,
}

impl Container {
    /// A container of cost 1 with walls, and no payload, door, axles or obstacles.
    pub const fn new(size: Size) -> Self {
        Self {
            size,
            payload: None,
            door: None,
            quantity: None,
            cost: 1,
            axles: None,
            walls: true,
            obstacles: Span { start: 0, count: 0 },
        }
    }

    /// How many of these a plan may use under a goal.
    pub fn available(&self, goal: Goal) -> u32 {
        match goal {
            Goal::Fill => self.quantity.unwrap_or(1),
            Goal::All => self.quantity.unwrap_or(MAX_LOADS),
            Goal::Shortest => 1,
        }
    }

    /// A weight that no load exceeds: the payload, or less if the axles bear less.
    pub(crate) fn weight_limit(&self) -> Option<Weight> {
        self.payload.into_iter().chain(self.axles.as_ref().map(Axles::most_weight)).min()
    }

    /// Whether a box goes in while this is empty.
    pub(crate) fn takes(&self, kind: &BoxKind, clearance: Length) -> bool {
        let room = self.largest_box().less(clearance);
        self.weight_limit().is_none_or(|limit| kind.weight <= limit)
            && kind.turns().any(|turn| kind.size.turned(turn).fits_in(room))
    }

    /// The largest extents that both fit inside and pass the door.
    pub(crate) fn largest_box(&self) -> Size {
        let Size { length, width, height } = self.size;
        self.door.map_or(self.size, |door| {
            Size::new(length, width.min(door.width), height.min(door.height))
        })
    }
}

/// What makes one plan better than another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Goal {
    /// Load the most value into the given containers.
    #[default]
    Fill,
    /// Load everything at the least total cost.
    All,
    /// Load everything into the job's one container, using the least length.
    Shortest,
}

/// Containers, boxes, rules and a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Job<'a> {
    /// The kinds of container.
    pub containers: &'a [Container],
    /// The kinds of box.
    pub boxes: &'a [BoxKind],
    /// The rules for each load.
    pub rules: Rules<'a>,
    /// What to optimise.
    pub goal: Goal,
    /// The obstacles of all the containers. Each names its own in [`Container::obstacles`].
    pub obstacles: &'a [Obstacle],
}

impl<'a> Job<'a> {
    /// A job to fill the containers, with full support.
    pub fn new(containers: &'a [Container], boxes: &'a [BoxKind]) -> Self {
        Self { containers, boxes, rules: Rules::default(), goal: Goal::Fill, obstacles: &[] }
    }

    /// The obstacles in one of its containers.
    pub fn obstacles_in(&self, container: &Container) -> &'a [Obstacle] {
        let span = container.obstacles;
        self.obstacles.get(span.start.into()..span.end()).unwrap_or_default()
    }

    /// The number of boxes, and so the most placements that a plan can have.
    pub fn box_count(&self) -> u32 {
        self.boxes.iter().fold(0, |count, kind| count.saturating_add(kind.quantity))
    }

    /// The most loads that a plan can have.
    pub fn most_loads(&self) -> u32 {
        let available = self.containers.iter().map(|container| container.available(self.goal));
        available.fold(0, u32::saturating_add).min(MAX_LOADS).min(self.box_count().max(1))
    }
}
