//! What the networks are told of each kind and each block of the table, wherever it stands.

use bytemuck::{Pod, Zeroable};

use super::regime::Regime;
use crate::block::base::cuboid::{X, Y, Z, volume_of};
use crate::block::base::vector::log2;
use crate::block::problem::cargo::Cargo;
use crate::block::problem::table::Record;

/// The traits that are means over a block's boxes.
const BOX_TRAITS: usize = 7;
/// The traits that every regime has. Two for the rules follow.
pub const COMMON_TRAITS: usize = 10;
/// Traits are stored in this many steps to one.
const STEPS: f32 = 32.0;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Outline {
    /// Longest first.
    pub sides: [f32; 3],
    pub least_height: f32,
    pub volume: f32,
    /// The volume of the families before its own, and with its own.
    pub zone: [f32; 2],
    traits: [f32; BOX_TRAITS],
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Traits {
    values: [i8; COMMON_TRAITS + 2],
    /// The kind that has most of the block's volume, and how many boxes that is.
    pub main_kind: u16,
    pub main_boxes: u16,
}

impl Outline {
    /// `unit` is the side of a cube of the mean box's volume.
    pub fn of(cargo: &Cargo<'_>, index: usize, stock: u32, unit: f32, regime: Regime) -> Self {
        let kind = &cargo.kinds[index];
        let sides @ [longest, middle, shortest] = kind.sides.map(|side| side as f32);
        let (volume, turns) = (longest * middle * shortest, kind.turns.count_ones().max(1) as f32);
        let heights = kind.each_turn().map(|turn| kind.extents(turn)[Z]);
        Self {
            sides,
            least_height: heights.min().unwrap_or(i32::MAX) as f32,
            volume,
            zone: [0.0; 2],
            traits: [
                0.5 * log2(volume / (unit * unit * unit)),
                middle / unit * 2.0 - 2.0,
                longest / unit - 1.5,
                shortest / unit * 2.0 - 1.4,
                1.0 - 0.8 * log2(turns),
                0.3 * log2(stock.max(1) as f32) - 0.7,
                regime.singles_out(cargo.row(index)).into(),
            ],
        }
    }
}

impl Traits {
    pub fn of(record: &Record, outlines: &[Outline]) -> Self {
        let (mut means, mut main, mut kinds) = ([0.0; BOX_TRAITS], (0.0, 0, 0), 0.0);
        for (kind, count) in record.contents.iter() {
            let share = outlines[kind].volume * count as f32 / record.volume as f32;
            means
                .iter_mut()
                .zip(outlines[kind].traits)
                .for_each(|(mean, own)| *mean += share * own);
            main = if share > main.0 { (share, kind, count) } else { main };
            kinds += 1.0;
        }
        let [volume, middle, longest, shortest, turns, plenty, singled_out] = means;
        let top = record.top[X] as f32 * record.top[Y] as f32;
        let bare_top = 1.0 - top / (record.size[X] as f32 * record.size[Y] as f32);
        let values = [
            volume,
            middle,
            longest,
            shortest,
            turns,
            plenty,
            0.5 * log2(record.boxes as f32) - 0.5,
            0.5 * (kinds - 1.0),
            60.0 * (1.0 - record.volume as f32 / volume_of(record.size) as f32),
            if top > 0.0 { 20.0 * bare_top } else { 0.0 },
            singled_out,
            outlines[record.shape.kind()].traits[BOX_TRAITS - 1],
        ];
        Self {
            values: values.map(|value| (value * STEPS) as i8),
            main_kind: main.1 as u16,
            main_boxes: main.2 as u16,
        }
    }

    #[inline(always)]
    pub fn values(&self) -> [f32; COMMON_TRAITS + 2] {
        self.values.map(|value| f32::from(value) * (1.0 / STEPS))
    }
}
