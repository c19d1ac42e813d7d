//! A kind of box in a third of the model's bytes, as a load may have one for each carton.

use core::fmt::Write;
use core::num::NonZeroU8;

use serde::{Deserialize, Serialize};
use wallpack_core::link::TEXT_BYTES;
use wallpack_core::{BoxKind, Class, Length, Shape, Side, Size, Value, Weight};

/// A name or a barcode.
pub type Text = heapless::String<TEXT_BYTES>;

/// Everything but the quantity. The fields that are read most often come first.
#[derive(Default, Serialize, Deserialize)]
pub struct PackedKind<'a> {
    pub traits: Traits,
    pub name: &'a str,
    #[serde(borrow)]
    pub barcode: Code<'a>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Traits {
    size: [Length; 3],
    weight: Weight,
    /// From the lowest bit: each side that may point up, `stackable`, `floor_only`, `turn`, and
    /// whether it is a cylinder.
    flags: u8,
    rare: Option<Rare>,
}

/// What most kinds leave at its default.
#[derive(PartialEq, Serialize, Deserialize)]
struct Rare {
    max_load: Option<Weight>,
    priority: i32,
    stop: u16,
    class: Option<u16>,
    value: Option<Value>,
    max_layers: u8,
}

impl Rare {
    fn of(kind: &BoxKind) -> Self {
        let BoxKind { max_load, priority, stop, class, value, .. } = *kind;
        let max_layers = kind.max_layers.map_or(0, NonZeroU8::get);
        Self { max_load, priority, stop, class: class.map(|class| class.0), value, max_layers }
    }
}

impl Traits {
    pub fn of(kind: &BoxKind) -> Self {
        let may_be_up = Side::ALL.map(|side| kind.vertical.contains(side));
        let others = [kind.stackable, kind.floor_only, kind.turn, kind.shape == Shape::Cylinder];
        let flags = may_be_up.into_iter().chain(others);
        let usual = Rare::of(&BoxKind::new(kind.size, 0));
        Self {
            size: kind.size.to_array(),
            weight: kind.weight,
            flags: flags.zip(0..).map(|(flag, bit)| u8::from(flag) << bit).sum(),
            rare: Some(Rare::of(kind)).filter(|rare| *rare != usual),
        }
    }

    pub fn unpack(self, quantity: u32) -> BoxKind {
        let ([length, width, height], flag) = (self.size, |bit| self.flags >> bit & 1 == 1);
        let mut kind = BoxKind::new(Size::new(length, width, height), quantity);
        kind.vertical = Side::ALL.into_iter().filter(|&side| flag(side as u8)).collect();
        (kind.weight, kind.stackable, kind.floor_only) = (self.weight, flag(3), flag(4));
        (kind.turn, kind.shape) = (flag(5), if flag(6) { Shape::Cylinder } else { Shape::Cuboid });
        if let Some(Rare { max_load, priority, stop, class, value, max_layers }) = self.rare {
            kind.max_layers = NonZeroU8::new(max_layers);
            (kind.max_load, kind.priority, kind.stop) = (max_load, priority, stop);
            (kind.class, kind.value) = (class.map(Class), value);
        }
        kind
    }
}

/// A barcode. As a number, one of digits takes half the bytes.
#[derive(Default, Serialize, Deserialize)]
pub enum Code<'a> {
    #[default]
    None,
    Text(&'a str),
    Number {
        digits: u8,
        number: u64,
    },
}

impl<'a> Code<'a> {
    pub fn of(text: &'a str) -> Self {
        match text.parse() {
            _ if text.is_empty() => Self::None,
            Ok(number) if !text.starts_with('+') => {
                Self::Number { digits: text.len() as u8, number }
            }
            _ => Self::Text(text),
        }
    }

    pub fn unpack(&self) -> Text {
        let mut text = Text::new();
        // It fitted when it was packed.
        match *self {
            Self::None => None,
            Self::Text(code) => text.push_str(code).ok(),
            Self::Number { digits, number } => write!(text, "{number:00$}", digits.into()).ok(),
        };
        text
    }
}
