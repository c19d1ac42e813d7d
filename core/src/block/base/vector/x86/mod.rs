//! What the x86 levels share. A value of any of their types proves that its instructions exist.
#![allow(unsafe_code, reason = "vector instructions are chosen at run time")]

/// Runs instructions that touch no memory.
macro_rules! detected {
    ($instructions:expr) => {
        // SAFETY: used only in methods of this module's types, whose values prove the detection.
        unsafe { $instructions }
    };
}

/// What both levels write alike, but for the instructions' names.
macro_rules! level {
    ($name:ident, $detector:ident, $floats:ident($register:ty), $($trait:ident $method:ident $instruction:ident),*) => {
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                $detector::get().then_some(Self(()))
            }
        }

        #[derive(Clone, Copy)]
        pub struct $floats($register);

        $(impl $trait for $floats {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(detected!($instruction(self.0, other.0)))
            }
        })*
    };
}

macro_rules! vector_methods {
    ($floats:ident, $features:literal) => {
        type Floats = $floats;

        #[inline(always)]
        fn enable<R>(self, work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            #[inline(never)]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            detected!(enabled(work))
        }

        #[inline(always)]
        fn splat(self, value: f32) -> $floats {
            $floats(cast([value; Self::LANES]))
        }

        #[inline(always)]
        fn total(self, row: &[f32; ROW]) -> f32 {
            let [a, b, c, d]: [__m128; 4] = cast(*row);
            detected!({
                let quarters = _mm_add_ps(_mm_add_ps(a, c), _mm_add_ps(b, d));
                let halves = _mm_add_ps(quarters, _mm_movehl_ps(quarters, quarters));
                _mm_cvtss_f32(_mm_add_ss(halves, _mm_movehdup_ps(halves)))
            })
        }

        #[inline(always)]
        fn load(self, values: &[f32]) -> $floats {
            $floats(bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..Self::LANES])))
        }
    };
}

macro_rules! float_methods {
    ($min:ident, $max:ident) => {
        #[inline(always)]
        fn min(self, other: Self) -> Self {
            Self(detected!($min(self.0, other.0)))
        }

        #[inline(always)]
        fn max(self, other: Self) -> Self {
            Self(detected!($max(self.0, other.0)))
        }

        #[inline(always)]
        fn store(self, values: &mut [f32]) {
            let lanes: &[f32] = bytemuck::cast_slice(core::slice::from_ref(&self.0));
            values[..lanes.len()].copy_from_slice(lanes);
        }
    };
}

// After the macros, which they use.
mod avx2;
mod avx512;

pub use avx2::Avx2;
pub use avx512::Avx512;

/// A table's last index, which a float holds exactly.
#[inline(always)]
fn last_index(table: &[f32]) -> f32 {
    assert!((1..1 << 24).contains(&table.len()));
    (table.len() as i32 - 1) as f32
}
