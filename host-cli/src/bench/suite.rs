//! The sets of instances that `bench` can name.

use std::ops::RangeInclusive;
use std::path::Path;

use wallpack_core::Size;
use wallpack_core::generate::{BrInstance, GenerateError, ThesisRecipe, ThesisRng};
use wallpack_planner::internal::number::from_size;
use wallpack_planner::internal::{Boxes, Contents, JobDocument, MAX_INSTANCES, require_instance};

use super::mpv::{MpvSet, PUBLISHED_SEEDS};
use crate::failure::Failure;
use crate::flags::{JobFlags, RecipeFlags};
use crate::read;

/// The flags that shape every suite.
pub struct Selection<'a> {
    pub instances: RangeInclusive<u32>,
    /// The size of the thesis suite.
    pub runs: u32,
    pub recipe: &'a RecipeFlags,
    pub job: &'a JobFlags,
}

pub struct Suite {
    pub name: String,
    /// The chosen instances, numbered from 1.
    numbers: RangeInclusive<u32>,
    origin: Origin,
}

enum Origin {
    Thesis { recipe: ThesisRecipe, first_seed: u32 },
    Br { class: u32 },
    Mpv(MpvSet),
    File { jobs: Vec<JobDocument>, count: u32 },
}

impl Suite {
    /// The suites that one word of the command line names.
    pub fn named(word: &Path, selection: &Selection<'_>) -> Result<Vec<Self>, Failure> {
        let name = word.to_string_lossy();
        if name == "thesis" {
            let recipe = selection.recipe.recipe(selection.job.container.first())?;
            let origin = Origin::Thesis { recipe, first_seed: selection.recipe.seed() };
            return Ok(vec![Self::new(name.into(), selection.runs, origin, selection)?]);
        }
        if let Some(classes) = br_classes(&name) {
            let suite = |class| {
                Self::new(
                    format!("br{class}"),
                    BrInstance::PER_CLASS,
                    Origin::Br { class },
                    selection,
                )
            };
            return classes.map(suite).collect();
        }
        if let Some(sets) = MpvSet::named(&name) {
            // Any seed makes an instance, but only the published ones are run unasked.
            let asked = Some(*selection.instances.end()).filter(|&last| last < u32::MAX);
            let count = asked.map_or(PUBLISHED_SEEDS, |last| last.min(MAX_INSTANCES));
            let suite =
                |set: MpvSet| Self::new(set.to_string(), count, Origin::Mpv(set), selection);
            return sets.into_iter().map(suite).collect();
        }
        if !read::is_piped(word) && !word.exists() {
            let last = BrInstance::LAST_CLASS;
            let cause = format!(
                "is not thesis, br0 to br{last}, a range such as br1..br7, mpv, mpv1 to mpv8, or a file"
            );
            return Err(Failure::BadInput(format!("{name} {cause}")));
        }
        let Contents { name, jobs, count, .. } =
            read::contents(word, &selection.job.options(), &selection.instances)?;
        Ok(vec![Self::new(name, count, Origin::File { jobs, count }, selection)?])
    }

    fn new(
        name: String,
        count: u32,
        origin: Origin,
        selection: &Selection<'_>,
    ) -> Result<Self, Failure> {
        let (&first, &last) = (selection.instances.start(), selection.instances.end());
        require_instance(&name, count, first)?;
        Ok(Self { name, numbers: first..=last.min(count), origin })
    }

    pub fn is_thesis(&self) -> bool {
        matches!(self.origin, Origin::Thesis { .. })
    }

    pub fn count(&self) -> usize {
        self.numbers.clone().count()
    }

    /// The name and the job of one of the chosen instances, counted from 0.
    pub fn instance(&self, index: usize) -> Result<(String, JobDocument), Failure> {
        let number = self.numbers.start() + index as u32;
        let numbered = format!("{}/{number}", self.name);
        Ok(match &self.origin {
            Origin::Thesis { recipe, first_seed } => {
                let seed = first_seed.wrapping_add(number - 1);
                (thesis_name(seed), thesis_job(recipe, seed)?)
            }
            Origin::Br { class } => (numbered, br_job(*class, number)?),
            Origin::Mpv(set) => (numbered, set.job(number)),
            Origin::File { jobs, count: 1 } => (self.name.clone(), jobs[index].clone()),
            Origin::File { jobs, .. } => (numbered, jobs[index].clone()),
        })
    }
}

/// Reads `br7`, `br1..br15` or `br1..15`.
fn br_classes(name: &str) -> Option<RangeInclusive<u32>> {
    name.get(..2).filter(|start| start.eq_ignore_ascii_case("br"))?;
    let (first, last) = name.split_once("..").unwrap_or((name, name));
    Some(parse_br_class(first).ok()?..=parse_br_class(last).ok()?).filter(|all| !all.is_empty())
}

/// Reads `7` or `br7`.
pub fn parse_br_class(text: &str) -> Result<u32, String> {
    let text = text.to_ascii_lowercase();
    let class = text.strip_prefix("br").unwrap_or(&text).parse().ok();
    class
        .filter(|&class| class <= BrInstance::LAST_CLASS)
        .ok_or_else(|| format!("expected a class from 0 to {}", BrInstance::LAST_CLASS))
}

pub fn thesis_name(seed: u32) -> String {
    format!("thesis/{seed}")
}

/// The job that the instance's file in the plain format gives.
pub fn thesis_job(recipe: &ThesisRecipe, seed: u32) -> Result<JobDocument, Failure> {
    let mut types = vec![Size::default(); recipe.types as usize];
    let mut boxes = Boxes::default();
    for kind in recipe.boxes(ThesisRng::new(seed), &mut types).map_err(refusal)? {
        boxes.push(from_size(kind.map_err(refusal)?.size)).map_err(Failure::BadInput)?;
    }
    Ok(JobDocument::instance(from_size(recipe.container), boxes.into_rows()))
}

pub fn br_job(class: u32, instance: u32) -> Result<JobDocument, Failure> {
    let instance = BrInstance::published(class, instance).map_err(refusal)?;
    let job = instance.job();
    Ok(JobDocument::generated(job.containers[0].size, job.boxes))
}

fn refusal(error: GenerateError) -> Failure {
    Failure::BadInput(error.to_string())
}
