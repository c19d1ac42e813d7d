//! The few vector operations that the search needs, at each processor level.
//!
//! Every level gives the same bits: floats use only exactly rounded operations, never fused ones.

mod lanes;
mod scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use lanes::{
    Floats, Mask, POSITIONS, ROW, Row, Vector, first_items, items_within, rough_log2, set_bits,
};
pub use scalar::Scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub use wasm::Simd128;
#[cfg(target_arch = "x86_64")]
pub use x86::{Avx2, Avx512};

use crate::VectorLevel;

/// [`rough_log2`] of one number.
#[inline(always)]
pub fn log2(value: f32) -> f32 {
    rough_log2(Scalar, value)
}

/// The instructions chosen for a search.
#[derive(Clone, Copy)]
pub enum Level {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128(Simd128),
}

impl Level {
    /// The widest level that the processor has and the caller allows.
    pub fn detect(allowed: VectorLevel) -> Self {
        match allowed {
            #[cfg(target_arch = "x86_64")]
            VectorLevel::Widest => {
                Avx512::detect().map_or_else(|| Self::detect(VectorLevel::Avx2), Self::Avx512)
            }
            #[cfg(target_arch = "x86_64")]
            VectorLevel::Avx2 => Avx2::detect().map_or(Self::Scalar, Self::Avx2),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            VectorLevel::Widest | VectorLevel::Avx2 => Self::Simd128(Simd128),
            _ => Self::Scalar,
        }
    }
}

/// Evaluates an expression with a name bound to a [`Level`]'s [`Vector`].
macro_rules! with_vector {
    ($level:expr, |$vector:ident| $body:expr) => {
        match $level {
            $crate::block::base::vector::Level::Scalar => {
                let $vector = $crate::block::base::vector::Scalar;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::block::base::vector::Level::Avx2($vector) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::block::base::vector::Level::Avx512($vector) => $body,
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            $crate::block::base::vector::Level::Simd128($vector) => $body,
        }
    };
}
pub(crate) use with_vector;
