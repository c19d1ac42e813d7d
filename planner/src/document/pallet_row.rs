//! A kind of pallet, as the user states it.

use rust_decimal::Decimal;

/// The most kinds of pallet in a job. Each kind of carton is tried on each.
pub const MAX_PALLET_KINDS: u32 = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PalletRow {
    pub name: Option<String>,
    pub length: Decimal,
    pub width: Decimal,
    /// The most that it may be loaded to, with the deck.
    pub height: Decimal,
    /// The height of the empty pallet.
    pub deck: Decimal,
    pub tare: Decimal,
    /// The most that its cartons may weigh.
    pub payload: Option<Decimal>,
    /// How far cartons may reach past each edge of the deck.
    pub overhang: Decimal,
    /// Whether anything may stand on its cartons.
    pub stackable: bool,
    /// `None` is unlimited.
    pub quantity: Option<u32>,
}

impl PalletRow {
    pub fn new([length, width, height]: [Decimal; 3]) -> Self {
        Self {
            name: None,
            length,
            width,
            height,
            deck: Decimal::ZERO,
            tare: Decimal::ZERO,
            payload: None,
            overhang: Decimal::ZERO,
            stackable: false,
            quantity: None,
        }
    }

    pub fn size(&self) -> [Decimal; 3] {
        [self.length, self.width, self.height]
    }

    /// The size of the largest pallet that can be built on it.
    pub fn largest(&self) -> [Decimal; 3] {
        let overhangs = self.overhang * Decimal::TWO;
        [self.length + overhangs, self.width + overhangs, self.height]
    }

    /// An error starts with the key at fault.
    pub(super) fn validate(&self) -> Result<(), String> {
        let Self { height, deck, overhang, .. } = *self;
        if deck >= height {
            return Err(format!(
                "deck is {deck}, which leaves no room under the height of {height}; \
                 the height includes the deck"
            ));
        }
        let narrowest = self.length.min(self.width);
        if overhang * Decimal::TWO > narrowest {
            return Err(format!(
                "overhang is {overhang}, but must be at most half of the deck's side, {narrowest}"
            ));
        }
        Ok(())
    }
}
