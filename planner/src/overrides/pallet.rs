//! A pallet in a few words: a preset or a size, then any figures to change.

use std::str::FromStr;

use wallpack_core::limits::MAX_BOXES;

use super::container::each_figure;
use super::measure::{self, Conversion, Measure};
use crate::document::{LengthUnit, PalletRow, Units, WeightUnit, number};
use crate::phrase::{quoted, suggestion};
use crate::presets::{PRESETS, Preset};

const FIGURES: &[&str] =
    &["length", "width", "height", "deck", "tare", "payload", "overhang", "stackable", "quantity"];

#[derive(Clone, Debug)]
pub struct PalletSpec {
    name: Option<&'static str>,
    size: [Measure<LengthUnit>; 3],
    deck: Option<Measure<LengthUnit>>,
    overhang: Option<Measure<LengthUnit>>,
    tare: Option<Measure<WeightUnit>>,
    payload: Option<Measure<WeightUnit>>,
    stackable: bool,
    quantity: Option<u32>,
}

impl FromStr for PalletSpec {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        each_figure(text, Self::named, Self::change)
    }
}

impl PalletSpec {
    fn of_size(size: [Measure<LengthUnit>; 3]) -> Self {
        Self {
            name: None,
            size,
            deck: None,
            overhang: None,
            tare: None,
            payload: None,
            stackable: false,
            quantity: None,
        }
    }

    fn named(name: &str) -> Result<Self, String> {
        if let Some(preset) = Preset::named(name).and_then(Self::preset) {
            return Ok(preset);
        }
        if !name.contains(['x', 'X', '×', '*']) {
            let pallets = PRESETS.iter().filter(|preset| preset.pallet.is_some());
            let names: Vec<_> = pallets.map(|preset| preset.name).collect();
            return Err(format!("that is no pallet and no LxWxH{}", suggestion(name, &names)));
        }
        measure::sides(name, ["length", "width", "height"]).map(Self::of_size)
    }

    fn preset(preset: &Preset) -> Option<Self> {
        let (empty, (length_unit, weight_unit)) = (preset.pallet?, preset.units);
        let length = |side: u32| Measure { number: side.into(), unit: Some(length_unit) };
        let weight = |weight: u32| Measure { number: weight.into(), unit: Some(weight_unit) };
        Some(Self {
            name: Some(preset.name),
            deck: Some(length(empty.deck)),
            tare: Some(weight(empty.tare)),
            payload: Some(weight(preset.payload)),
            ..Self::of_size(preset.size.map(length))
        })
    }

    fn change(&mut self, figure: &str, value: &str) -> Result<(), String> {
        let side = || Measure::parse(value, figure, number::size);
        let distance = || Measure::parse(value, figure, number::amount).map(Some);
        match (figure, value) {
            ("length", _) => self.size[0] = side()?,
            ("width", _) => self.size[1] = side()?,
            ("height", _) => self.size[2] = side()?,
            ("deck", _) => self.deck = distance()?,
            ("overhang", _) => self.overhang = distance()?,
            ("tare", _) => self.tare = Some(Measure::parse(value, figure, number::amount)?),
            ("payload", "none") => self.payload = None,
            ("payload", _) => self.payload = Some(measure::payload(value)?),
            ("stackable", _) => self.stackable = measure::yes_or_no(value, figure)?,
            ("quantity", _) => {
                let quantity = number::parse(value).and_then(|n| number::whole(n, 1, MAX_BOXES));
                self.quantity = Some(quantity.map_err(|cause| format!("the quantity {cause}"))?);
            }
            _ => {
                let hint = suggestion(figure, FIGURES);
                return Err(format!("{} is unknown{hint}", quoted(figure)));
            }
        }
        Ok(())
    }

    pub fn units(&self) -> Units {
        Units {
            length: self.size.iter().find_map(|side| side.unit),
            weight: [self.payload, self.tare].iter().flatten().find_map(|weight| weight.unit),
        }
    }

    /// The pallet in the job's units.
    pub fn row(&self, conversion: &mut Conversion) -> Result<PalletRow, String> {
        let [length, width, height] = self.size.map(|side| conversion.length(side));
        let plain = PalletRow::new([length?, width?, height?]);
        let [deck, overhang] = [self.deck, self.overhang]
            .map(|distance| distance.map(|distance| conversion.position(distance)).transpose());
        let [tare, payload] = [self.tare, self.payload]
            .map(|weight| weight.map(|weight| conversion.weight(weight)).transpose());
        Ok(PalletRow {
            name: self.name.map(String::from),
            deck: deck?.unwrap_or_default(),
            overhang: overhang?.unwrap_or_default(),
            tare: tare?.unwrap_or_default(),
            payload: payload?,
            stackable: self.stackable,
            quantity: self.quantity,
            ..plain
        })
    }
}
