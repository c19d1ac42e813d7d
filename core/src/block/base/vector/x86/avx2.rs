//! Eight lanes at a time, with AVX2.

use core::arch::x86_64::*;
use core::ops::{Add, Div, Mul, Sub};

use bytemuck::cast;

use super::last_index;
use crate::block::base::vector::lanes::{Floats, Mask, ROW, Row, Vector};

cpufeatures::new!(has_avx2, "avx2", "bmi1", "bmi2", "popcnt");

level!(Avx2, has_avx2, Floats8(__m256),
    Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps, Div div _mm256_div_ps);

/// For each mask of eight items, the positions of its set bits, one to a byte.
static CHOSEN_FIRST: [u64; 256] = {
    let mut table = [0; 256];
    let mut mask = 1;
    while mask < table.len() {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        mask += 1;
    }
    table
};

impl Avx2 {
    #[inline(always)]
    fn halves(row: &Row) -> [__m256i; 2] {
        cast(*row)
    }

    #[inline(always)]
    fn mask(self, [low, high]: [__m256i; 2]) -> Mask {
        detected!(_mm256_movemask_ps(cast(low)) | _mm256_movemask_ps(cast(high)) << 8) as Mask
    }
}

impl Vector for Avx2 {
    const LANES: usize = 8;
    vector_methods!(Floats8, "avx2,bmi1,bmi2,popcnt");

    #[inline(always)]
    fn within<const LOW: usize, const HIGH: usize>(
        self,
        among: Mask,
        (low, ceilings): (&[Row; LOW], [i32; LOW]),
        (high, floors): (&[Row; HIGH], [i32; HIGH]),
    ) -> Mask {
        let mut outside: [__m256i; 2] = cast([0; 16]);
        for (half, outside) in outside.iter_mut().enumerate() {
            for row in 0..LOW {
                let (values, ceiling) = (Self::halves(&low[row])[half], cast([ceilings[row]; 8]));
                *outside =
                    detected!(_mm256_or_si256(*outside, _mm256_cmpgt_epi32(values, ceiling)));
            }
            for row in 0..HIGH {
                let (values, floor) = (Self::halves(&high[row])[half], cast([floors[row]; 8]));
                *outside = detected!(_mm256_or_si256(*outside, _mm256_cmpgt_epi32(floor, values)));
            }
        }
        among & !self.mask(outside)
    }

    #[inline(always)]
    fn least(self, row: &Row, count: usize) -> i32 {
        let mut least = i32::MAX;
        for (item, &value) in row.iter().enumerate() {
            least = least.min(if (item as i32) < count as i32 { value } else { i32::MAX });
        }
        least
    }

    #[inline(always)]
    fn compress(self, row: &Row, chosen: Mask, to: &mut [i32]) {
        let starts = [0, (chosen & 0xff).count_ones() as usize];
        for (half, values) in Self::halves(row).into_iter().enumerate() {
            let order = CHOSEN_FIRST[(chosen >> (8 * half)) as usize & 0xff];
            let order = detected!(_mm256_cvtepu8_epi32(cast([order, 0])));
            let packed: [i32; 8] = cast(detected!(_mm256_permutevar8x32_epi32(values, order)));
            to[starts[half]..][..packed.len()].copy_from_slice(&packed);
        }
    }

    #[inline(always)]
    fn clear_bits(self, row: &mut Row, unwanted: &Row) {
        let ([low, high], unwanted) = (Self::halves(row), Self::halves(unwanted));
        *row = cast(detected!([
            _mm256_andnot_si256(unwanted[0], low),
            _mm256_andnot_si256(unwanted[1], high)
        ]));
    }

    #[inline(always)]
    fn transpose(
        self,
        table: &[[f32; 4]],
        listed: &Row,
        count: usize,
        fields: &mut [[f32; ROW]; 4],
    ) {
        let Some(last) = table.len().checked_sub(1) else { return };
        for first in (0..ROW).step_by(Self::LANES).take(count.div_ceil(Self::LANES)) {
            let record = |lane: usize| table[(listed[first + lane] as u32 as usize).min(last)];
            let [a, b, c, d]: [__m256; 4] =
                core::array::from_fn(|lane| cast([record(lane), record(lane + 4)]));
            let [ab_low, cd_low, ab_high, cd_high] = detected!([
                _mm256_unpacklo_ps(a, b),
                _mm256_unpacklo_ps(c, d),
                _mm256_unpackhi_ps(a, b),
                _mm256_unpackhi_ps(c, d),
            ]);
            let columns = detected!([
                _mm256_shuffle_ps::<0x44>(ab_low, cd_low),
                _mm256_shuffle_ps::<0xee>(ab_low, cd_low),
                _mm256_shuffle_ps::<0x44>(ab_high, cd_high),
                _mm256_shuffle_ps::<0xee>(ab_high, cd_high),
            ]);
            for (field, column) in fields.iter_mut().zip(columns) {
                Floats8(column).store(&mut field[first..]);
            }
        }
    }

    #[inline(always)]
    fn nonzero(self, row: &Row) -> Mask {
        let ([low, high], zero) = (Self::halves(row), cast([0; 8]));
        let zeros = detected!([_mm256_cmpeq_epi32(low, zero), _mm256_cmpeq_epi32(high, zero)]);
        self.mask(zeros) ^ 0xffff
    }
}

impl Floats for Floats8 {
    float_methods!(_mm256_min_ps, _mm256_max_ps);

    #[inline(always)]
    fn or_lowest(self, kept: Mask) -> Self {
        let to_sign = cast([31, 30, 29, 28, 27, 26, 25, 24]);
        let signs = detected!(_mm256_sllv_epi32(cast([kept; 8]), to_sign));
        Self(detected!(_mm256_blendv_ps(cast([f32::MIN; 8]), self.0, cast(signs))))
    }

    #[inline(always)]
    fn greatest(self) -> f32 {
        let halves = self.max(Self(detected!(_mm256_permute2f128_ps::<1>(self.0, self.0))));
        let pairs = halves.max(Self(detected!(_mm256_permute_ps::<0x4e>(halves.0))));
        detected!(_mm256_cvtss_f32(pairs.max(Self(_mm256_permute_ps::<0xb1>(pairs.0))).0))
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> Mask {
        detected!(_mm256_movemask_ps(_mm256_cmp_ps::<_CMP_LE_OQ>(self.0, other.0))) as Mask
    }

    #[inline(always)]
    fn only_where_at_most(self, low: Self, high: Self) -> Self {
        Self(detected!(_mm256_and_ps(self.0, _mm256_cmp_ps::<_CMP_LE_OQ>(low.0, high.0))))
    }

    #[inline(always)]
    fn split(self) -> (Self, Self) {
        let one = cast([1f32; 8]);
        let biased = detected!(_mm256_cvtepi32_ps(_mm256_srli_epi32::<23>(cast(self.0))));
        let mantissa = detected!(_mm256_or_ps(_mm256_and_ps(self.0, cast([0x007f_ffff; 8])), one));
        (Self(biased) - Self(cast([127f32; 8])), Self(mantissa) - Self(one))
    }

    #[inline(always)]
    fn look_up(self, table: &[f32]) -> Self {
        let index = self.max(Self(cast([0f32; 8]))).min(Self(cast([last_index(table); 8])));
        // SAFETY: AVX2 was detected, and each index is from 0 to the table's last.
        Self(unsafe { _mm256_i32gather_ps::<4>(table.as_ptr(), _mm256_cvttps_epi32(index.0)) })
    }
}
