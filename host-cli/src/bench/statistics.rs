//! The usual figures of a sample.

/// All zero for an empty sample.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Statistics {
    pub min: f64,
    pub mean: f64,
    pub max: f64,
    /// The sample standard deviation; zero for one value.
    pub deviation: f64,
}

impl Statistics {
    pub fn of(sample: impl IntoIterator<Item = f64>) -> Self {
        let sample: Vec<_> = sample.into_iter().collect();
        let Some(&first) = sample.first() else { return Self::default() };
        let count = sample.len() as f64;
        let mean = sample.iter().sum::<f64>() / count;
        let squares: f64 = sample.iter().map(|value| (value - mean).powi(2)).sum();
        Self {
            min: sample.iter().copied().fold(first, f64::min),
            mean,
            max: sample.iter().copied().fold(first, f64::max),
            deviation: (squares / (count - 1.0).max(1.0)).sqrt(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Statistics;

    #[test]
    fn the_deviation_is_the_samples() {
        let expected = Statistics { min: 1.0, mean: 3.0, max: 5.0, deviation: 2.0 };
        assert_eq!(Statistics::of([3.0, 1.0, 5.0]), expected);
        assert_eq!(Statistics::of([7.0]).deviation, 0.0);
    }
}
