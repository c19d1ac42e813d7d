//! Cuts the building of a pallet into the layers that its sheet has a picture for.

use std::ops::Range;

use wallpack_core::{Job, Length, Placement};

const MOST_CARTONS_PER_STAGE: usize = 200;

/// One picture.
pub struct Course {
    /// Which stage it is.
    pub stage: usize,
    pub steps: Range<usize>,
    /// The layers that look like it, from 1. Empty if the cartons do not lie in layers.
    pub layers: Vec<usize>,
}

/// Whether each carton stands at least as high as the one before.
pub fn is_bottom_up(cartons: &[Placement]) -> bool {
    cartons.is_sorted_by_key(|carton| carton.position.z)
}

/// Where each stage ends, and at most `most` pictures that show them all.
pub fn cut(job: &Job<'_>, cartons: &[Placement], most: usize) -> (Vec<usize>, Vec<Course>) {
    let levels =
        Vec::from_iter(cartons.chunk_by(|first, next| first.position.z == next.position.z));
    let ends = Vec::from_iter(levels.iter().scan(0, |end, level| {
        *end += level.len();
        Some(*end)
    }));
    let top = |carton: &Placement| -> Length {
        carton.position.z + carton.extents(job).unwrap_or_default().height
    };
    let is_layered = levels
        .windows(2)
        .all(|pair| pair[0].iter().all(|carton| top(carton) <= pair[1][0].position.z));
    if is_layered && let Some(courses) = distinct_layers(&levels, &ends, most) {
        return (ends, courses);
    }
    let ends = unhidden(job, cartons, most).unwrap_or_else(|| evenly(ends, most));
    let steps = [0].iter().chain(&ends).zip(&ends).map(|(&start, &end)| start..end);
    let courses =
        steps.enumerate().map(|(stage, steps)| Course { stage, steps, layers: Vec::new() });
    let courses = courses.collect();
    (ends, courses)
}

/// Stages in which no carton lies over another, if `most` are enough.
fn unhidden(job: &Job<'_>, cartons: &[Placement], most: usize) -> Option<Vec<usize>> {
    let base = |carton: &Placement| {
        let (at, extents) = (carton.position, carton.extents(job).unwrap_or_default());
        [at.x..at.x + extents.length, at.y..at.y + extents.width]
    };
    let (mut ends, mut start) = (Vec::new(), 0);
    for (step, carton) in cartons.iter().enumerate() {
        let covers = |under: &Placement| {
            let mut sides = base(under).into_iter().zip(base(carton));
            under.position.z < carton.position.z
                && sides.all(|(own, other)| own.start < other.end && other.start < own.end)
        };
        if step - start > MOST_CARTONS_PER_STAGE || cartons[start..step].iter().any(covers) {
            ends.push(step);
            start = step;
        }
        if ends.len() >= most {
            return None;
        }
    }
    ends.push(cartons.len());
    Some(ends)
}

/// Some of the levels' ends, so that stages have about equal numbers of cartons.
fn evenly(mut ends: Vec<usize>, most: usize) -> Vec<usize> {
    let (all, mut start) = (ends.last().copied().unwrap_or(0), 0);
    ends.retain(|&end| {
        let is_enough = end - start >= all.div_ceil(most) || end == all;
        start = if is_enough { end } else { start };
        is_enough
    });
    ends
}

fn distinct_layers(levels: &[&[Placement]], ends: &[usize], most: usize) -> Option<Vec<Course>> {
    let flat = |own: &Placement| (own.kind, own.turn, own.position.x, own.position.y);
    let mut courses = Vec::<Course>::new();
    for (stage, (level, &end)) in levels.iter().zip(ends).enumerate() {
        let is_alike =
            |course: &&mut Course| levels[course.stage].iter().map(flat).eq(level.iter().map(flat));
        match courses.iter_mut().find(is_alike) {
            Some(course) => course.layers.push(stage + 1),
            None => courses.push(Course {
                stage,
                steps: end - level.len()..end,
                layers: vec![stage + 1],
            }),
        }
        if courses.len() > most {
            return None;
        }
    }
    Some(courses)
}

impl Course {
    /// `Layers 1, 3, 5`, or `Stage 2`.
    pub fn title(&self) -> String {
        let is_even = self.layers.windows(3).all(|three| three[0] + three[2] == 2 * three[1]);
        match self.layers[..] {
            [] => format!("Stage {}", self.stage + 1),
            [only] => format!("Layer {only}"),
            [first, second, _, .., last] if is_even && second == first + 1 => {
                format!("Layers {first}–{last}")
            }
            [first, second, _, _, .., last] if is_even => {
                format!("Layers {first}, {second} … {last}")
            }
            _ => {
                let each = Vec::from_iter(self.layers.iter().map(usize::to_string));
                format!("Layers {}", each.join(", "))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use wallpack_core::{BoxKind, Point, Size};

    use super::*;

    #[test]
    fn no_stage_hides_its_own_cartons_unless_there_would_be_too_many() {
        let kinds = [2, 3].map(|height| BoxKind::new(Size::new(1, 1, height), 3));
        let cartons = [(0, 0), (1, 0), (0, 2), (1, 3), (0, 4), (1, 6)].map(|(kind, z)| Placement {
            kind,
            position: Point::new(kind.into(), 0, z),
            ..Placement::default()
        });
        let ends = |most| cut(&Job::new(&[], &kinds), &cartons, most).0;
        assert_eq!([ends(9), ends(2)], [vec![2, 4, 6], vec![3, 6]]);
    }
}
