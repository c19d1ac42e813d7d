//! The settings that each experiment tries.

use wallpack_core::Settings;
use wallpack_core::generate::ThesisRecipe;

use super::thesis::{self, Published};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Experiment {
    /// Wall-building's 24 ranking rules
    Rules,
    /// From 1 to 10 thicknesses for each strip, and depths for each layer
    Breadth,
    /// Boxes of 70% to 200% of the container's volume
    Volume,
    /// Boxes that all differ, are of 10 types, or are all alike
    Cargo,
}

/// One setting of an experiment.
#[derive(Clone, Copy)]
pub struct Trial {
    pub recipe: ThesisRecipe,
    pub settings: Settings,
    pub thesis: Published,
}

/// Something that an experiment varies.
#[derive(Clone, Copy)]
pub struct Factor {
    /// Its flag, and its heading in the CSV.
    pub key: &'static str,
    pub heading: &'static str,
    pub value: fn(&Trial) -> u32,
}

pub const RULE: Factor =
    Factor { key: "rule", heading: "Rule", value: |trial| trial.settings.rule.into() };
pub const STRIPS: Factor =
    Factor { key: "strips", heading: "Strips", value: |trial| trial.settings.strips.into() };
pub const LAYERS: Factor =
    Factor { key: "layers", heading: "Layers", value: |trial| trial.settings.layers.into() };
pub const VOLUME: Factor =
    Factor { key: "volume", heading: "Volume %", value: |trial| trial.recipe.volume_percent };
pub const TYPES: Factor =
    Factor { key: "types", heading: "Types", value: |trial| trial.recipe.types };

impl Experiment {
    pub fn name(self) -> &'static str {
        match self {
            Self::Rules => "rules",
            Self::Breadth => "breadth",
            Self::Volume => "volume",
            Self::Cargo => "cargo",
        }
    }

    pub fn question(self) -> &'static str {
        match self {
            Self::Rules => "Which ranking rule fills most, and which is fastest?",
            Self::Breadth => "What does a wider search buy?",
            Self::Volume => "How does the fill grow with more boxes to choose from?",
            Self::Cargo => "How does the variety of the cargo matter?",
        }
    }

    pub fn factors(self) -> &'static [Factor] {
        match self {
            Self::Rules => &[RULE],
            Self::Breadth => &[STRIPS, LAYERS],
            Self::Volume => &[VOLUME],
            Self::Cargo => &[TYPES],
        }
    }

    pub fn varies(self, key: &str) -> bool {
        self.factors().iter().any(|factor| factor.key == key)
    }

    /// Such as `strips 3, layers 7`.
    pub fn describe(self, trial: &Trial) -> String {
        let describe = |factor: &Factor| format!("{} {}", factor.key, (factor.value)(trial));
        self.factors().iter().map(describe).collect::<Vec<_>>().join(", ")
    }

    /// `settings` holds whatever the experiment does not vary.
    pub fn trials(self, settings: Settings) -> Vec<Trial> {
        let mut recipe = ThesisRecipe::default();
        match self {
            Self::Rules | Self::Volume => {}
            Self::Breadth => recipe.volume_percent = 150,
            Self::Cargo => (recipe.shortest_side, recipe.volume_percent) = (10, 90),
        }
        let trial = |thesis, change: &dyn Fn(&mut Trial)| {
            let mut trial = Trial { recipe, settings, thesis };
            change(&mut trial);
            trial
        };
        let breadths = || 1..=thesis::WIDEST;
        match self {
            Self::Rules => (1..)
                .zip(thesis::RULES)
                .map(|(rule, thesis)| trial(thesis, &|it| it.settings.rule = rule))
                .collect(),
            Self::Breadth => breadths()
                .flat_map(|strips| breadths().map(move |layers| (strips, layers)))
                .map(|both| {
                    let thesis = thesis::breadth(both.0, both.1);
                    trial(thesis, &|it| (it.settings.strips, it.settings.layers) = both)
                })
                .collect(),
            Self::Volume => thesis::VOLUME
                .map(|(volume, thesis)| trial(thesis, &|it| it.recipe.volume_percent = volume))
                .into(),
            Self::Cargo => thesis::CARGO
                .map(|(types, thesis)| trial(thesis, &|it| it.recipe.types = types))
                .into(),
        }
    }
}
