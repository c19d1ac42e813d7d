//! What a column can hold.

use crate::document::name_in;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Name,
    Sku,
    Length,
    Width,
    Height,
    /// All three sides in one cell.
    Size,
    /// Stands for the two sides that a row leaves empty.
    Diameter,
    Quantity,
    /// The numbers on the row's cartons, such as 1-11, or the first of them.
    CartonNumbers,
    LastCarton,
    /// How many pieces a carton holds. Where it is used, the quantity counts pieces.
    PerCarton,
    Weight,
    /// The weight of all the row's boxes.
    TotalWeight,
    Vertical,
    Upright,
    Tiltable,
    Turn,
    NoTurn,
    Shape,
    MaxLoad,
    MaxLayers,
    Stackable,
    NotStackable,
    FloorOnly,
    Loose,
    Palletize,
    /// Rules in words.
    Handling,
    Priority,
    Stop,
    Class,
    Value,
    TotalValue,
    Barcode,
    LengthUnit,
    WeightUnit,
    /// Stands for whichever side the list does not name.
    Depth,
    /// It is not read, but checks the sizes and the quantity.
    Volume,
}

/// The fields by their names in `--column`.
pub const FIELDS: [(&str, Field); 35] = [
    ("name", Field::Name),
    ("sku", Field::Sku),
    ("length", Field::Length),
    ("width", Field::Width),
    ("height", Field::Height),
    ("size", Field::Size),
    ("diameter", Field::Diameter),
    ("quantity", Field::Quantity),
    ("carton_numbers", Field::CartonNumbers),
    ("last_carton", Field::LastCarton),
    ("per_carton", Field::PerCarton),
    ("weight", Field::Weight),
    ("total_weight", Field::TotalWeight),
    ("vertical", Field::Vertical),
    ("upright", Field::Upright),
    ("tiltable", Field::Tiltable),
    ("turn", Field::Turn),
    ("no_turn", Field::NoTurn),
    ("shape", Field::Shape),
    ("max_load", Field::MaxLoad),
    ("max_layers", Field::MaxLayers),
    ("stackable", Field::Stackable),
    ("not_stackable", Field::NotStackable),
    ("floor_only", Field::FloorOnly),
    ("loose", Field::Loose),
    ("palletize", Field::Palletize),
    ("handling", Field::Handling),
    ("priority", Field::Priority),
    ("stop", Field::Stop),
    ("class", Field::Class),
    ("value", Field::Value),
    ("total_value", Field::TotalValue),
    ("barcode", Field::Barcode),
    ("length_unit", Field::LengthUnit),
    ("weight_unit", Field::WeightUnit),
];

impl Field {
    pub const SIDES: [Self; 3] = [Self::Length, Self::Width, Self::Height];

    pub fn name(self) -> &'static str {
        name_in(&FIELDS, self)
    }

    /// The box's field that this one fills. A list uses one column for each.
    pub fn target(self) -> Self {
        match self {
            Self::TotalWeight => Self::Weight,
            Self::CartonNumbers => Self::Quantity,
            Self::TotalValue => Self::Value,
            Self::Upright | Self::Tiltable => Self::Vertical,
            Self::NotStackable => Self::Stackable,
            Self::NoTurn => Self::Turn,
            Self::Palletize => Self::Loose,
            other => other,
        }
    }

    /// Whether a yes in it is a no for its target.
    pub fn is_negated(self) -> bool {
        matches!(self, Self::NotStackable | Self::NoTurn | Self::Palletize)
    }

    /// Whether a heading alone is too little to use its column.
    pub fn needs_evidence(self) -> bool {
        matches!(
            self,
            Self::CartonNumbers
                | Self::LastCarton
                | Self::PerCarton
                | Self::Handling
                | Self::Volume
        )
    }

    pub fn is_size(self) -> bool {
        matches!(self, Self::Length | Self::Width | Self::Height | Self::Depth | Self::Size)
    }

    pub fn is_length(self) -> bool {
        self.is_size() || self == Self::Diameter
    }

    pub fn is_weight(self) -> bool {
        matches!(self, Self::Weight | Self::TotalWeight | Self::MaxLoad)
    }

    /// The side with this initial, in English, German, French or Russian.
    fn lettered(letter: char) -> Option<Self> {
        match letter {
            'l' | 'д' => Some(Self::Length),
            'w' | 'b' | 'ш' => Some(Self::Width),
            'h' | 'в' => Some(Self::Height),
            'd' | 't' | 'p' | 'г' => Some(Self::Depth),
            _ => None,
        }
    }
}

/// Where the length, the width and the height stand among three sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SideOrder([usize; 3]);

impl SideOrder {
    pub const USUAL: Self = Self([0, 1, 2]);

    /// Reads initials such as `hwd`.
    pub fn lettered(letters: &str) -> Option<Self> {
        // French has two sides in L, and Spanish and Portuguese have their own initials.
        if ["llh", "laa", "lah", "cla"].contains(&letters) {
            return Some(Self::USUAL);
        }
        Self::of(&letters.chars().map(Field::lettered).collect::<Option<Vec<_>>>()?)
    }

    pub fn of(sides: &[Field]) -> Option<Self> {
        let find = |wanted| sides.iter().position(|&side| side == wanted);
        let [length, width, height] = Field::SIDES.map(|side| find(side).or(find(Field::Depth)));
        let [length, width, height] = [length?, width?, height?];
        let is_whole = sides.len() == 3 && length != width && width != height && length != height;
        is_whole.then_some(Self([length, width, height]))
    }

    pub fn arrange<T: Copy>(self, sizes: [T; 3]) -> [T; 3] {
        self.0.map(|index| sizes[index])
    }
}
