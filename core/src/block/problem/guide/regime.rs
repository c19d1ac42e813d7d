//! Which loads have trained networks, and their weights.

use core::ops::Range;

use super::network::Stored;
use crate::BoxKind;
use crate::block::problem::terms::Terms;
use crate::block::problem::tuning::{Census, FULL_LOAD, MANY_BOXES, MANY_KINDS};

/// The boxes to a container, and the kinds, that the networks serve.
const BOXES: Range<f32> = 40.0..MANY_BOXES;
const KINDS: Range<usize> = 2..MANY_KINDS;
/// The cargo's volume, in containers. With more to choose from, the plain score does as well.
const DEMAND: Range<f32> = FULL_LOAD..2.2;

/// Rules that call for a way of loading of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Regime {
    WithoutSupport,
    WithSupport,
    WithOverhang,
    InZones,
    WithTopKinds,
    WithFloorKinds,
}

impl Regime {
    /// `None` for loads unlike those of the training.
    pub fn of(terms: &Terms, census: &Census) -> Option<Self> {
        let is_tight = DEMAND.contains(&census.demand) && !census.is_rearranged;
        let is_familiar =
            BOXES.contains(&census.boxes_in_a_load()) && KINDS.contains(&census.kinds);
        (is_tight && is_familiar && !terms.has_cylinders).then_some(())?;
        match terms {
            Terms { is_stacked: false, has_zones: true, .. } => None,
            Terms { is_stacked: false, .. } => Some(Self::WithoutSupport),
            _ if terms.may_overhang() => (!terms.has_zones).then_some(Self::WithOverhang),
            Terms { has_zones: true, .. } => Some(Self::InZones),
            Terms { has_top_kinds: true, .. } => Some(Self::WithTopKinds),
            Terms { has_floor_kinds: true, .. } => Some(Self::WithFloorKinds),
            _ => Some(Self::WithSupport),
        }
    }

    /// Whether it is a kind that the regime's rule is about.
    pub fn singles_out(self, row: &BoxKind) -> bool {
        match self {
            Self::WithTopKinds => !row.stackable,
            Self::WithFloorKinds => row.floor_only,
            _ => false,
        }
    }

    pub fn weights(self) -> &'static Stored {
        match self {
            Self::WithoutSupport => include_bytes!("weights/WithoutSupport.bin"),
            Self::WithSupport => include_bytes!("weights/WithSupport.bin"),
            Self::WithOverhang => include_bytes!("weights/WithOverhang.bin"),
            Self::InZones => include_bytes!("weights/InZones.bin"),
            Self::WithTopKinds => include_bytes!("weights/WithTopKinds.bin"),
            Self::WithFloorKinds => include_bytes!("weights/WithFloorKinds.bin"),
        }
    }
}
