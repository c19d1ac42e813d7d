//! A container in a few words: a preset or a size, then any figures to change.

use std::str::FromStr;

use rust_decimal::prelude::ToPrimitive;
use wallpack_core::limits::MAX_LOADS;

use super::axle::AxleSpec;
use super::measure::{self, Conversion, Measure};
use super::obstacle::ObstacleSpec;
use crate::document::{
    ContainerRow, Decimal, DoorSize, LengthUnit, Unit, Units, WeightUnit, number,
};
use crate::phrase::{quoted, suggestion};
use crate::presets::{PRESETS, Preset};

const FIGURES: &[&str] = &[
    "length", "width", "height", "door", "payload", "tare", "quantity", "cost", "axle", "kingpin",
    "walls", "obstacle",
];

#[derive(Clone, Debug)]
pub struct ContainerSpec {
    name: Option<&'static str>,
    size: [Measure<LengthUnit>; 3],
    door: Option<[Measure<LengthUnit>; 2]>,
    payload: Option<Measure<WeightUnit>>,
    tare: Option<Measure<WeightUnit>>,
    quantity: Option<u32>,
    cost: Option<Decimal>,
    axles: Vec<AxleSpec>,
    kingpin: Option<Measure<LengthUnit>>,
    walls: bool,
    obstacles: Vec<ObstacleSpec>,
}

impl FromStr for ContainerSpec {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        each_figure(text, Self::named, Self::change)
    }
}

/// Reads `NAME:FIGURE=VALUE,FIGURE=VALUE`.
pub(super) fn each_figure<Spec>(
    text: &str,
    named: fn(&str) -> Result<Spec, String>,
    change: fn(&mut Spec, &str, &str) -> Result<(), String>,
) -> Result<Spec, String> {
    let mut parts = text.split([':', ',']).map(str::trim);
    let mut spec = named(parts.next().unwrap_or_default())?;
    for part in parts {
        let unlike = || format!("expected FIGURE=VALUE, but found {}", quoted(part));
        let (figure, value) = part.split_once('=').ok_or_else(unlike)?;
        change(&mut spec, figure, value)?;
    }
    Ok(spec)
}

impl ContainerSpec {
    fn named(name: &str) -> Result<Self, String> {
        if let Some(preset) = Preset::named(name) {
            return Ok(Self::preset(preset));
        }
        if !name.contains(['x', 'X', '×', '*']) {
            let names: Vec<_> = PRESETS.iter().map(|preset| preset.name).collect();
            return Err(format!("that is no preset and no LxWxH{}", suggestion(name, &names)));
        }
        let size = measure::sides(name, ["length", "width", "height"])?;
        Ok(Self {
            name: None,
            size,
            door: None,
            payload: None,
            tare: None,
            quantity: None,
            cost: None,
            axles: Vec::new(),
            kingpin: None,
            walls: true,
            obstacles: Vec::new(),
        })
    }

    fn preset(preset: &Preset) -> Self {
        let (length_unit, weight_unit) = preset.units;
        let length = |side: u32| Measure { number: side.into(), unit: Some(length_unit) };
        Self {
            name: Some(preset.name),
            size: preset.size.map(length),
            door: preset.door.map(|door| door.map(length)),
            payload: Some(Measure { number: preset.payload.into(), unit: Some(weight_unit) }),
            tare: None,
            quantity: None,
            cost: None,
            axles: preset.axles.iter().map(|axle| AxleSpec::of_preset(preset, axle)).collect(),
            kingpin: preset.kingpin.map(|x| Measure { number: x.into(), unit: Some(length_unit) }),
            walls: preset.pallet.is_none(),
            obstacles: Vec::new(),
        }
    }

    fn change(&mut self, figure: &str, value: &str) -> Result<(), String> {
        let side = || Measure::parse(value, figure, number::size);
        let named = |cause| format!("the {figure} {cause}");
        match (figure, value) {
            ("length", _) => self.size[0] = side()?,
            ("width", _) => self.size[1] = side()?,
            ("height", _) => self.size[2] = side()?,
            ("door", "none") => self.door = None,
            ("door", _) => self.door = Some(measure::sides(value, ["door width", "door height"])?),
            ("payload", "none") => self.payload = None,
            ("payload", _) => self.payload = Some(measure::payload(value)?),
            ("tare", _) => self.tare = Some(Measure::parse(value, figure, number::amount)?),
            ("axle", "none") => (self.axles, self.kingpin) = (Vec::new(), None),
            ("axle", _) => {
                // The user's axles replace the preset's, which alone have names.
                self.axles.retain(|axle| axle.name.is_none());
                self.axles.push(AxleSpec::parse(value)?);
            }
            ("kingpin", _) => self.kingpin = Some(Measure::parse(value, figure, number::position)?),
            ("walls", _) => self.walls = measure::yes_or_no(value, figure)?,
            ("obstacle", _) => self.obstacles.push(ObstacleSpec::parse(value)?),
            ("quantity", _) => {
                let quantity = number::parse(value).and_then(|n| number::whole(n, 1, MAX_LOADS));
                self.quantity = Some(quantity.map_err(named)?);
            }
            ("cost", _) => {
                self.cost = Some(number::parse(value).and_then(number::amount).map_err(named)?);
            }
            _ => {
                return Err(format!(
                    "{} is unknown{}",
                    quoted(figure),
                    suggestion(figure, FIGURES)
                ));
            }
        }
        Ok(())
    }

    pub fn cubic_metres(&self) -> Option<f64> {
        let metres = |side: &Measure<LengthUnit>| {
            side.unit?.convert(side.number, LengthUnit::Metre)?.to_f64()
        };
        self.size.iter().map(metres).product()
    }

    pub fn units(&self) -> Units {
        let length = self.size.iter().find_map(|side| side.unit);
        Units {
            length,
            weight: [self.payload, self.tare].iter().flatten().find_map(|weight| weight.unit),
        }
    }

    /// The size, if it names no unit.
    pub fn bare_size(&self) -> Option<[Decimal; 3]> {
        self.size.iter().all(|side| side.unit.is_none()).then(|| self.size.map(|side| side.number))
    }

    /// Whether it is a size and nothing more.
    pub fn is_plain(&self) -> bool {
        let Self { door, payload, tare, quantity, cost, .. } = self;
        door.is_none()
            && payload.or(*tare).is_none()
            && quantity.is_none()
            && cost.is_none()
            && self.axles.is_empty()
            && self.kingpin.is_none()
            && self.walls
            && self.obstacles.is_empty()
    }

    /// The container in the job's units. A `payload` replaces its own.
    pub fn row(
        &self,
        conversion: &mut Conversion,
        payload: Option<Measure<WeightUnit>>,
    ) -> Result<ContainerRow, String> {
        let [length, width, height] = self.size.map(|side| conversion.length(side));
        let plain = ContainerRow::new([length?, width?, height?]);
        let door = match self.door.map(|door| door.map(|side| conversion.length(side))) {
            Some([width, height]) => Some(DoorSize { width: width?, height: height? }),
            None => None,
        };
        let obstacles = self.obstacles.iter().map(|own| own.row(conversion, plain.size()));
        Ok(ContainerRow {
            walls: self.walls,
            obstacles: obstacles.collect::<Result<_, _>>()?,
            name: self.name.map(String::from),
            payload: payload
                .or(self.payload)
                .map(|payload| conversion.weight(payload))
                .transpose()?,
            tare: self.tare.map(|tare| conversion.weight(tare)).transpose()?,
            door,
            quantity: self.quantity,
            cost: self.cost.unwrap_or(plain.cost),
            axles: self.axles.iter().map(|axle| axle.row(conversion)).collect::<Result<_, _>>()?,
            kingpin: self.kingpin.map(|x| conversion.position(x)).transpose()?,
            ..plain
        })
    }
}
