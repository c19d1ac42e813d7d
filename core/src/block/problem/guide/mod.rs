//! Trained networks that refine the choice of spaces and blocks, and what they know of the cargo.
//!
//! Their inputs are ratios, scaled to lie near -1 to 1. A change to any input needs new weights,
//! which `block/training` makes.

pub mod network;
pub mod regime;
pub mod spaces;
pub mod traits;

use bytemuck::{Pod, Zeroable};
use network::Networks;
use regime::Regime;
use traits::{Outline, Traits};

use super::cargo::Cargo;
use super::layout::Layout;
use super::table::Table;
use crate::arena::{Arena, bytes_for};
use crate::block::base::work::Work;

/// Bare metal has no room for a table, which the networks need, nor flash to spare for them.
pub const HAS_NETWORKS: bool = !cfg!(target_os = "none");

/// What holds for the whole cargo.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Bearings {
    pub networks: Networks,
    /// The side of a cube of the mean box's volume.
    pub unit: f32,
    pub volume: f32,
    pub kinds: f32,
    /// The kinds that the regime singles out lie in this range.
    pub singled_out: [u16; 2],
}

pub struct Guide<'a> {
    /// `None` if the networks do not serve the current load. The rest holds once the table is ready.
    pub regime: Option<Regime>,
    /// One, or none if there is no room for a table.
    bearings: &'a mut [Bearings],
    pub outlines: &'a mut [Outline],
    /// For each block of the table, in its order.
    pub traits: &'a mut [Traits],
    /// Its main kind and that kind's volume in it, in the form that vector code reads.
    pub takings: &'a mut [[f32; 4]],
}

impl<'a> Guide<'a> {
    /// The bearings, the blocks and the kinds that it holds.
    fn counts(layout: &Layout) -> [u32; 3] {
        [layout.blocks.min(1), layout.blocks, layout.blocks.min(layout.kinds)]
    }

    pub fn bytes(layout: &Layout) -> u64 {
        let [bearings, blocks, kinds] = Self::counts(layout).map(u64::from);
        let of_blocks = bytes_for::<Traits>(blocks) + bytes_for::<[f32; 4]>(blocks);
        Arena::whole_lines(
            of_blocks + bytes_for::<Bearings>(bearings) + bytes_for::<Outline>(kinds),
        )
    }

    pub fn carve(arena: &mut Arena<'a>, layout: &Layout) -> Option<Self> {
        let [bearings, blocks, kinds] = Self::counts(layout).map(|count| count as usize);
        let arena = &mut arena.split(Self::bytes(layout))?;
        Some(Self {
            regime: None,
            traits: arena.take(blocks)?,
            takings: arena.take(blocks)?,
            bearings: arena.take(bearings)?,
            outlines: arena.take(kinds)?,
        })
    }

    /// Describes the blocks of a table that has just become ready.
    pub fn prepare(&mut self, table: &Table<'_>, cargo: &Cargo<'_>, stock: &[u32]) -> Work {
        let (Some(regime), [bearings]) = (self.regime, &mut *self.bearings) else {
            return Work::default();
        };
        let count = |kind: usize| if cargo.kinds[kind].turns == 0 { 0 } else { stock[kind] };
        let volume = |kind: usize| cargo.kinds[kind].volume() as f32 * count(kind) as f32;
        let kinds = || 0..stock.len();
        bearings.networks.read(regime.weights());
        bearings.volume = kinds().map(volume).sum();
        bearings.unit = libm::cbrtf(bearings.volume / kinds().map(count).sum::<u32>() as f32);
        bearings.kinds = kinds().filter(|&kind| count(kind) > 0).count() as f32;
        let is_singled_out = |&kind: &usize| regime.singles_out(cargo.row(kind));
        let ends = [kinds().find(is_singled_out), kinds().rfind(is_singled_out).map(|at| at + 1)];
        bearings.singled_out = ends.map(|end| end.unwrap_or(0) as u16);

        let (mut start, mut before) = (0, 0.0);
        while let Some(first) = cargo.kinds.get(start) {
            let family = start..first.family_end.into();
            let zone = [before, before + family.clone().map(volume).sum::<f32>()];
            (start, before) = (family.end, zone[1]);
            for kind in family {
                self.outlines[kind] = Outline::of(cargo, kind, stock[kind], bearings.unit, regime);
                self.outlines[kind].zone = zone;
            }
        }
        for (block, record) in table.sorted_records().enumerate() {
            let traits = Traits::of(record, self.outlines);
            let volume = self.outlines[usize::from(traits.main_kind)].volume;
            self.takings[block] =
                [traits.main_kind.into(), volume * f32::from(traits.main_boxes), 0.0, 0.0];
            self.traits[block] = traits;
        }
        Work::per_items(table.measures().len(), 1)
    }

    /// Only for a guided pass.
    #[inline(always)]
    pub fn bearings(&self) -> &Bearings {
        &self.bearings[0]
    }

    #[cfg(test)]
    pub fn set_networks(&mut self, networks: &Networks) {
        self.bearings[0].networks = *networks;
    }
}
