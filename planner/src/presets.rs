//! Standard containers, by their typical inside sizes.

use crate::document::LengthUnit::{self, Inch, Millimetre};
use crate::document::WeightUnit::{self, Kilogram, Pound};

#[derive(Debug)]
pub struct Preset {
    pub name: &'static str,
    pub description: &'static str,
    pub units: (LengthUnit, WeightUnit),
    /// Length, width and height.
    pub size: [u32; 3],
    /// Width and height.
    pub door: Option<[u32; 2]>,
    pub payload: u32,
    /// Typical; a container's own is painted on its door.
    pub tare: Option<u32>,
    pub axles: &'static [PresetAxle],
    pub kingpin: Option<i32>,
    /// Set if it is a pallet.
    pub pallet: Option<EmptyPallet>,
}

#[derive(Clone, Copy, Debug)]
pub struct EmptyPallet {
    pub deck: u32,
    pub tare: u32,
}

/// An axle's name, its position, and its load when empty and at the most.
pub type PresetAxle = (&'static str, i32, u32, u32);

impl Preset {
    /// The preset with this name, or one that the trade uses: `40HQ`, `40' HC`, `20DV`, `22G1`.
    pub fn named(name: &str) -> Option<&'static Self> {
        let own = |name: &str| PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name));
        own(name).or_else(|| own(trade_name(name)?))
    }

    const fn with_tare(self, tare: u32) -> Self {
        Self { tare: Some(tare), ..self }
    }
}

/// Reefers, open tops and flat racks have other sizes, so their names are not taken.
fn trade_name(name: &str) -> Option<&'static str> {
    let is_mark = |found: char| found.is_whitespace() || "'\"’′`´-_/".contains(found);
    let name = name.to_lowercase().replace(is_mark, "");
    let code = ["feet", "foot", "ft"].iter().fold(name, |name, feet| name.replace(feet, ""));
    let (feet, kind) = code.split_at_checked(2)?;
    let is_dry = ["", "gp", "dv", "dc", "st", "sd", "std", "dry", "standard"].contains(&kind);
    let is_high = ["hc", "hq", "h", "highcube", "hicube", "dryhc", "hcdry"].contains(&kind);
    match (feet, kind) {
        // ISO 6346, whose 45G1 is 40 feet long.
        ("22", "g0" | "g1") => Some("20ft"),
        ("42", "g0" | "g1") => Some("40ft"),
        ("45", "g0" | "g1") => Some("40hc"),
        ("l5", "g0" | "g1") => Some("45hc"),
        ("20", _) if is_dry => Some("20ft"),
        ("40", _) if is_dry => Some("40ft"),
        ("40", _) if is_high => Some("40hc"),
        ("45", _) if is_high || kind.is_empty() => Some("45hc"),
        _ => None,
    }
}

const fn metric(
    name: &'static str,
    description: &'static str,
    size: [u32; 3],
    door: Option<[u32; 2]>,
    payload: u32,
) -> Preset {
    Preset {
        name,
        description,
        units: (Millimetre, Kilogram),
        size,
        door,
        payload,
        tare: None,
        axles: &[],
        kingpin: None,
        pallet: None,
    }
}

const TRAILER: Preset =
    metric("trailer-13.6", "European semi-trailer", [13600, 2480, 2680], None, 24_000);
const VAN: Preset = Preset {
    units: (Inch, Pound),
    ..metric("van-53", "53-foot dry van", [630, 100, 108], Some([98, 108]), 45_000)
};

/// docs/rules.md gives the sources of the axles' figures.
pub const PRESETS: &[Preset] = &[
    metric("20ft", "20-foot dry container", [5896, 2350, 2393], Some([2340, 2274]), 28_180)
        .with_tare(2_300),
    metric("40ft", "40-foot dry container", [12032, 2350, 2392], Some([2340, 2274]), 26_730)
        .with_tare(3_750),
    metric("40hc", "40-foot high cube", [12032, 2350, 2697], Some([2340, 2577]), 26_540)
        .with_tare(3_940),
    metric("45hc", "45-foot high cube", [13556, 2347, 2696], Some([2340, 2584]), 25_660)
        .with_tare(4_820),
    TRAILER,
    VAN,
    Preset {
        pallet: Some(EmptyPallet { deck: 144, tare: 25 }),
        ..metric("pallet-eur", "EUR pallet, loaded to 1.8 m", [1200, 800, 1800], None, 1_500)
    },
    Preset {
        name: "semi-13.6",
        description: "trailer-13.6 behind a two-axle tractor, with axle limits",
        axles: &[
            ("Steer", -1660, 5_949, 7_500),
            ("Drive", 2140, 4_107, 11_500),
            ("Trailer", 9300, 5_052, 24_000),
        ],
        kingpin: Some(1670),
        ..TRAILER
    },
    Preset {
        name: "semi-53",
        description: "van-53 behind a tandem tractor, with axle limits",
        axles: &[
            ("Steer", -186, 11_000, 12_000),
            ("Drive", 44, 12_000, 34_000),
            ("Trailer", 528, 9_000, 34_000),
        ],
        kingpin: Some(36),
        ..VAN
    },
    Preset {
        axles: &[("Steer", -900, 4_700, 7_100), ("Drive", 4800, 3_800, 11_500)],
        ..metric(
            "rigid-18t",
            "18-tonne box truck, with axle limits",
            [7300, 2480, 2500],
            None,
            9_500,
        )
    },
];
