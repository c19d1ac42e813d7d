//! The form of the model's types on the line, so that the model can change and the bytes cannot.

use serde::{Deserialize, Serialize};

use crate::{
    Arrange, Axle, Axles, BoxKind, Class, Container, Door, Engine, Goal, Load, Obstacle, Percent,
    Placement, Point, Separation, Settings, Shape, Side, Size, Span, Turn,
};

/// A type of the model that has a form on the line.
pub trait Wired: Sized {
    type Wire: Serialize + for<'a> Deserialize<'a>;

    fn to_wire(&self) -> Self::Wire;
    /// `None` if a value is out of range.
    fn from_wire(wire: Self::Wire) -> Option<Self>;
}

/// For `#[serde(with)]`.
pub fn serialize<T: Wired, S: serde::Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error> {
    value.to_wire().serialize(to)
}

/// For `#[serde(with)]`.
pub fn deserialize<'a, T: Wired, D: serde::Deserializer<'a>>(from: D) -> Result<T, D::Error> {
    in_range(T::from_wire(T::Wire::deserialize(from)?))
}

fn in_range<T, E: serde::de::Error>(value: Option<T>) -> Result<T, E> {
    value.ok_or_else(|| E::custom("out of range"))
}

impl<T: Wired> Wired for Option<T> {
    type Wire = Option<T::Wire>;

    fn to_wire(&self) -> Self::Wire {
        self.as_ref().map(T::to_wire)
    }

    fn from_wire(wire: Self::Wire) -> Option<Self> {
        wire.map_or(Some(None), |wire| T::from_wire(wire).map(Some))
    }
}

impl Wired for Percent {
    type Wire = u16;

    fn to_wire(&self) -> u16 {
        self.hundredths()
    }

    fn from_wire(hundredths: u16) -> Option<Self> {
        Self::from_hundredths(hundredths)
    }
}

impl Wired for Goal {
    type Wire = u8;

    fn to_wire(&self) -> u8 {
        match self {
            Self::Fill => 0,
            Self::All => 1,
            Self::Shortest => 2,
        }
    }

    fn from_wire(code: u8) -> Option<Self> {
        [Self::Fill, Self::All, Self::Shortest].get(usize::from(code)).copied()
    }
}

impl Wired for Settings {
    type Wire = [u8; 4];

    fn to_wire(&self) -> [u8; 4] {
        let engine = match self.engine {
            Engine::Block => 0,
            Engine::Wall => 1,
        };
        [engine, self.rule, self.layers, self.strips]
    }

    fn from_wire([engine, rule, layers, strips]: [u8; 4]) -> Option<Self> {
        let engine = *[Engine::Block, Engine::Wall].get(usize::from(engine))?;
        Some(Self { engine, rule, layers, strips, ..Self::default() })
    }
}

#[derive(Serialize, Deserialize)]
pub struct WireContainer {
    size: [u32; 3],
    payload: Option<u64>,
    door: Option<[u32; 2]>,
    quantity: Option<u32>,
    cost: u64,
}

impl Wired for Container {
    type Wire = WireContainer;

    fn to_wire(&self) -> WireContainer {
        // No `..` here: a new field of the model must not be left behind unnoticed.
        // The last three go in a `vehicle` or a `body`.
        let Self { size, payload, door, quantity, cost, axles: _, walls: _, obstacles: _ } = *self;
        let door = door.map(|door| [door.width, door.height]);
        WireContainer { size: size.to_array(), payload, door, quantity, cost }
    }

    fn from_wire(wire: WireContainer) -> Option<Self> {
        let WireContainer { size: [length, width, height], payload, door, quantity, cost } = wire;
        let door = door.map(|[width, height]| Door { width, height });
        Some(Self {
            size: Size::new(length, width, height),
            payload,
            door,
            quantity,
            cost,
            axles: None,
            walls: true,
            obstacles: Span::default(),
        })
    }
}

/// A container with axles, each as its position and its empty, most and least load.
#[derive(Serialize, Deserialize)]
struct WireVehicle {
    container: WireContainer,
    axles: heapless::Vec<(i32, [u64; 3]), 3>,
    kingpin: Option<i32>,
}

impl WireVehicle {
    fn of(vehicle: &Container) -> Self {
        let axles = vehicle.axles.iter().flat_map(Axles::as_slice);
        let axles = axles.map(|&Axle { x, empty, max, min }| (x, [empty, max, min])).collect();
        let kingpin = vehicle.axles.and_then(|axles| axles.kingpin());
        Self { container: vehicle.to_wire(), axles, kingpin }
    }

    fn container(self) -> Option<Container> {
        let axle = |(x, [empty, max, min]): (i32, [u64; 3])| Axle { x, empty, max, min };
        let axles = match (&self.axles[..], self.kingpin) {
            ([], None) => None,
            (&[front, rear], None) => Some(Axles::rigid([front, rear].map(axle))),
            (&[steer, drive, trailer], Some(kingpin)) => {
                Some(Axles::semi_trailer([steer, drive, trailer].map(axle), kingpin))
            }
            _ => return None,
        };
        Some(Container { axles, ..Container::from_wire(self.container)? })
    }
}

/// For `#[serde(with)]`.
pub mod vehicle {
    use super::{Container, Deserialize, Serialize, WireVehicle, in_range};

    pub fn serialize<S: serde::Serializer>(vehicle: &Container, to: S) -> Result<S::Ok, S::Error> {
        WireVehicle::of(vehicle).serialize(to)
    }

    pub fn deserialize<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Container, D::Error> {
        let vehicle = WireVehicle::deserialize(from)?.container();
        in_range(vehicle.filter(|vehicle| vehicle.axles.is_some()))
    }
}

/// For `#[serde(with)]`: a vehicle that need not have axles, its walls, and its obstacles.
pub mod body {
    use super::{Container, Deserialize, Serialize, Span, WireVehicle, in_range};

    pub fn serialize<S: serde::Serializer>(body: &Container, to: S) -> Result<S::Ok, S::Error> {
        let Span { start, count } = body.obstacles;
        (WireVehicle::of(body), body.walls, start, count).serialize(to)
    }

    pub fn deserialize<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Container, D::Error> {
        let (vehicle, walls, start, count): (WireVehicle, _, _, _) =
            Deserialize::deserialize(from)?;
        Ok(Container { walls, obstacles: Span { start, count }, ..in_range(vehicle.container())? })
    }
}

/// For `#[serde(with)]`: a kind, whether it turns, its most layers or 0, and its shape.
pub mod goods {
    use core::num::NonZeroU8;

    use super::{BoxKind, Deserialize, Serialize, Shape, WireKind, Wired, in_range};

    pub fn serialize<S: serde::Serializer>(kind: &BoxKind, to: S) -> Result<S::Ok, S::Error> {
        let max_layers = kind.max_layers.map_or(0, NonZeroU8::get);
        (kind.to_wire(), kind.turn, max_layers, kind.shape.to_wire()).serialize(to)
    }

    pub fn deserialize<'a, D: serde::Deserializer<'a>>(from: D) -> Result<BoxKind, D::Error> {
        let (kind, turn, max_layers, shape): (WireKind, _, _, _) = Deserialize::deserialize(from)?;
        let (kind, shape) = in_range(BoxKind::from_wire(kind).zip(Shape::from_wire(shape)))?;
        Ok(BoxKind { turn, max_layers: NonZeroU8::new(max_layers), shape, ..kind })
    }
}

impl Wired for Shape {
    type Wire = u8;

    fn to_wire(&self) -> u8 {
        match self {
            Self::Cuboid => 0,
            Self::Cylinder => 1,
        }
    }

    fn from_wire(number: u8) -> Option<Self> {
        [Self::Cuboid, Self::Cylinder].get(usize::from(number)).copied()
    }
}

impl Wired for Obstacle {
    type Wire = ([u32; 3], [u32; 3], bool);

    fn to_wire(&self) -> Self::Wire {
        let Self { position, size, stackable } = *self;
        (position.to_array(), size.to_array(), stackable)
    }

    fn from_wire(([x, y, z], [length, width, height], stackable): Self::Wire) -> Option<Self> {
        let (position, size) = (Point::new(x, y, z), Size::new(length, width, height));
        Some(Self { position, size, stackable })
    }
}

impl Wired for Arrange {
    type Wire = u8;

    fn to_wire(&self) -> u8 {
        match self {
            Self::Stable => 0,
            Self::Front => 1,
        }
    }

    fn from_wire(number: u8) -> Option<Self> {
        [Self::Stable, Self::Front].get(usize::from(number)).copied()
    }
}

#[derive(Serialize, Deserialize)]
pub struct WireKind {
    size: [u32; 3],
    quantity: u32,
    vertical: [bool; 3],
    weight: u64,
    max_load: Option<u64>,
    stackable: bool,
    floor_only: bool,
    priority: i32,
    stop: u16,
    class: Option<u16>,
    value: Option<u64>,
}

impl Wired for BoxKind {
    type Wire = WireKind;

    fn to_wire(&self) -> WireKind {
        // No `..` here either. The last three go in `goods`.
        let Self {
            size,
            quantity,
            vertical,
            weight,
            max_load,
            stackable,
            floor_only,
            priority,
            stop,
            class,
            value,
            turn: _,
            max_layers: _,
            shape: _,
        } = *self;
        let (size, class) = (size.to_array(), class.map(|class| class.0));
        let vertical = Side::ALL.map(|side| vertical.contains(side));
        WireKind {
            size,
            quantity,
            vertical,
            weight,
            max_load,
            stackable,
            floor_only,
            priority,
            stop,
            class,
            value,
        }
    }

    fn from_wire(wire: WireKind) -> Option<Self> {
        let [length, width, height] = wire.size;
        let sides = Side::ALL.into_iter().zip(wire.vertical);
        Some(Self {
            size: Size::new(length, width, height),
            quantity: wire.quantity,
            vertical: sides.filter_map(|(side, is_allowed)| is_allowed.then_some(side)).collect(),
            weight: wire.weight,
            max_load: wire.max_load,
            stackable: wire.stackable,
            floor_only: wire.floor_only,
            priority: wire.priority,
            stop: wire.stop,
            class: wire.class.map(Class),
            value: wire.value,
            turn: true,
            max_layers: None,
            shape: Shape::Cuboid,
        })
    }
}

impl Wired for Separation {
    type Wire = ([u16; 2], u32);

    fn to_wire(&self) -> Self::Wire {
        (self.classes.map(|class| class.0), self.gap)
    }

    fn from_wire((classes, gap): Self::Wire) -> Option<Self> {
        Some(Self { classes: classes.map(Class), gap })
    }
}

impl Wired for Load {
    type Wire = (u16, u32);

    fn to_wire(&self) -> Self::Wire {
        (self.container, self.boxes)
    }

    fn from_wire((container, boxes): Self::Wire) -> Option<Self> {
        Some(Self { container, boxes })
    }
}

impl Wired for Placement {
    type Wire = (u16, u8, [u32; 3]);

    fn to_wire(&self) -> Self::Wire {
        (self.kind, self.turn as u8, self.position.to_array())
    }

    fn from_wire((kind, turn, [x, y, z]): Self::Wire) -> Option<Self> {
        let turn = *Turn::ALL.get(usize::from(turn))?;
        Some(Self { kind, turn, position: Point::new(x, y, z) })
    }
}
