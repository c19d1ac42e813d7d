//! Finds the table's blocks that fit a site and are in stock.

use core::ops::ControlFlow;

use super::evaluation::Evaluation;
use super::guided::Jury;
use crate::block::base::vector::{Mask, POSITIONS, ROW, Row, Vector, first_items, set_bits};
use crate::block::base::work::Work;
use crate::block::problem::layout::BLOCKS_PER_ROW;
use crate::block::problem::table::SCORE;

/// Offers the available blocks that may fit the site, until the rest cannot score enough.
#[inline(always)]
pub fn offer_blocks<'r, V: Vector>(
    evaluation: &mut Evaluation<'r, '_, V>,
    mut jury: Option<&mut Jury<'r>>,
) -> ControlFlow<()> {
    let table = &evaluation.problem().table;
    let rows = table.rows();
    let [lengths, widths, heights] = table.fitting(evaluation.site.space.size());
    let available = &evaluation.state.available[..rows];
    evaluation.work += Work::per_items(rows, 16);
    let vector = evaluation.vector;
    // Entries wait here until they make a batch. One word adds up to two rows to less than one.
    let (mut listed, mut count) = ([[0; ROW]; 4], 0);
    for row in 0..rows {
        let words: Row = core::array::from_fn(|word| {
            lengths[row][word] & widths[row][word] & heights[row][word] & available[row][word]
        });
        for word in set_bits(vector.nonzero(&words)) {
            for half in 0..2 {
                let chosen = words[word % ROW] as Mask >> (half * ROW) & first_items(ROW);
                let entries = POSITIONS
                    .map(|bit| bit + (row * BLOCKS_PER_ROW + word * 32 + half * ROW) as i32);
                vector.compress(&entries, chosen, &mut listed.as_flattened_mut()[count % 32..]);
                count += chosen.count_ones() as usize;
            }
            while count >= ROW {
                evaluation.offer_entries(jury.as_deref_mut(), &listed[0], ROW)?;
                (listed[0], listed[1], count) = (listed[1], listed[2], count - ROW);
            }
        }
    }
    if count > 0
        && table.measures()[listed[0][0] as usize][SCORE] > evaluation.shortlist.plain_threshold()
    {
        evaluation.offer_entries(jury, &listed[0], count)?;
    }
    ControlFlow::Continue(())
}
