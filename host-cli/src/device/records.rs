//! A job, or one load of a plan, as the link's records.

use std::collections::{BTreeMap, BTreeSet};

use wallpack_core::link::{Header, Opening, Record, TEXT_BYTES, Unit};
use wallpack_core::{Goal, Job, Load, Shape};
use wallpack_planner::internal::{CheckedPlan, ScaledJob, Step, Unit as _, counted, quoted};

use crate::failure::Failure;
use crate::terminal::warn;

/// About one line of the display, and then half of one.
const SHORT_NAME_BYTES: [usize; 2] = [20, 10];

/// What is sent to a device.
pub struct Upload<'a> {
    /// For its goal and rules.
    job: Job<'a>,
    /// All but the header.
    pub records: Vec<Record<'a>>,
}

impl<'a> Upload<'a> {
    pub fn of_job(scaled: &'a ScaledJob) -> Result<Self, Failure> {
        let (job, document) = (scaled.core(), scaled.document());
        let text = |text: &'a Option<String>| text.as_deref().unwrap_or_default();
        let mut records = units(scaled)?.map(Record::Unit).to_vec();
        for (&container, row) in job.containers.iter().zip(&document.containers) {
            records.push(Record::of_container(container, cut(text(&row.name), TEXT_BYTES)));
        }
        for (&kind, row) in job.boxes.iter().zip(&document.boxes) {
            let (name, barcode) = (cut(text(&row.name), TEXT_BYTES), text(&row.barcode));
            if barcode.len() > TEXT_BYTES {
                return Err(Failure::BadInput(format!(
                    "the barcode {} is longer than the handheld's {TEXT_BYTES} bytes",
                    quoted(barcode)
                )));
            }
            records.push(Record::of_kind(kind, name, barcode));
        }
        records.extend(class_names(scaled).map(|name| Record::Class(cut(name, TEXT_BYTES))));
        records.extend(job.rules.separate.iter().copied().map(Record::Separation));
        records.extend(job.obstacles.iter().copied().map(Record::Obstacle));
        Ok(Self { job, records })
    }

    /// One container of a plan, as a job of its boxes and of those that the plan leaves out.
    pub fn of_load(plan: &'a CheckedPlan, index: usize) -> Result<Self, Failure> {
        let mut upload = Self::of_job(plan.job())?;
        let (load, placements) = plan.core().each_load().nth(index).unwrap_or_default();
        let mut quantities = vec![0; upload.job.boxes.len()];
        plan.left().iter().for_each(|left| quantities[left.kind] += left.quantity);
        placements.iter().for_each(|placed| quantities[usize::from(placed.kind)] += 1);
        let (mut quantities, mut containers) = (quantities.into_iter(), 0..);
        let (own, mut obstacles) =
            (upload.job.containers[usize::from(load.container)].obstacles, 0..);
        upload.records.retain_mut(|record| match record {
            Record::Container { container, .. }
            | Record::Vehicle { container, .. }
            | Record::Body { container, .. } => {
                (container.quantity, container.obstacles.start) = (Some(1), 0);
                containers.next() == Some(load.container)
            }
            Record::Obstacle(_) => obstacles
                .next()
                .is_some_and(|number| (own.start..own.start + own.count).contains(&number)),
            Record::Kind { kind, .. } | Record::Goods { kind, .. } => {
                quantities.next().map(|own| kind.quantity = own).is_some()
            }
            _ => true,
        });
        if upload.job.goal == Goal::All {
            upload.job.goal = Goal::Fill;
        }
        upload.records.push(Record::Load(Load { container: 0, ..load }));
        upload.records.extend(placements.iter().copied().map(Record::Placement));
        Ok(upload)
    }

    pub fn opening(&self) -> Opening {
        Opening::describe(&self.job, self.records.iter().copied())
    }

    pub fn header(&self) -> Header {
        self.opening().header
    }

    /// The keys of the rules in it that only firmware with `Request::Open` knows.
    pub fn later_rules(&self) -> BTreeSet<&'static str> {
        let rules = self.records.iter().flat_map(|record| match record {
            Record::Goods { kind, .. } => vec![
                ("turn", !kind.turn),
                ("max_layers", kind.max_layers.is_some()),
                ("shape", kind.shape != Shape::Cuboid),
            ],
            Record::Body { container, .. } => {
                vec![("walls", !container.walls), ("obstacles", container.obstacles.count > 0)]
            }
            _ => Vec::new(),
        });
        let rules = rules.chain([("clearance", self.job.rules.clearance > 0)]);
        rules.filter_map(|(key, is_set)| is_set.then_some(key)).collect()
    }

    /// Gives up what the loading can do without, least useful first, until the rest fits.
    pub fn fit(&mut self, fits: impl Fn(&Header) -> bool) {
        let is_too_large = |upload: &Self| !fits(&upload.header());
        if is_too_large(self) && self.header().loads > 0 {
            self.drop_unplaced();
        }
        for bytes in SHORT_NAME_BYTES {
            if is_too_large(self) {
                self.shorten_names(bytes);
                if !is_too_large(self) {
                    warn(&format!("to fit, boxes with barcodes keep {bytes} bytes of name"));
                }
            }
        }
    }

    /// Drops the boxes that are not in the load, and the kinds that then have none.
    fn drop_unplaced(&mut self) {
        let mut quantities = BTreeMap::<u16, u32>::new();
        for record in &self.records {
            if let Record::Placement(placement) = record {
                *quantities.entry(placement.kind).or_default() += 1;
            }
        }
        let new_kinds: BTreeMap<u16, u16> = quantities.keys().copied().zip(0..).collect();
        let mut old_kinds = 0..;
        self.records.retain_mut(|record| match record {
            Record::Kind { kind, .. } | Record::Goods { kind, .. } => {
                let quantity = old_kinds.next().and_then(|old| quantities.get(&old));
                quantity.map(|&own| kind.quantity = own).is_some()
            }
            Record::Placement(placement) => {
                placement.kind = new_kinds[&placement.kind];
                true
            }
            _ => true,
        });
    }

    /// A box without a barcode is scanned by its name, which therefore stays whole.
    fn shorten_names(&mut self, bytes: usize) {
        for record in &mut self.records {
            if let Record::Kind { name, barcode, .. } | Record::Goods { name, barcode, .. } = record
                && !barcode.is_empty()
            {
                *name = cut(name, bytes);
            }
        }
    }
}

/// Warns of boxes that no scan can match.
pub fn warn_of_long_names(job: &ScaledJob) {
    let without_barcode = job.document().boxes.iter().filter(|row| row.barcode.is_none());
    let names = without_barcode.filter_map(|row| row.name.as_deref());
    let count = names.filter(|name| name.len() > TEXT_BYTES).count();
    if count > 0 {
        warn(&format!(
            "{} no barcode and a name of over {TEXT_BYTES} bytes; load them with WP-CONFIRM",
            counted(count, "kind of box has", "kinds of box have")
        ));
    }
}

fn cut(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

fn units(job: &ScaledJob) -> Result<[Unit<'static>; 4], Failure> {
    let (scale, names) = (job.scale(), job.document().units);
    Ok([
        unit(names.length.map_or("", |unit| unit.symbol()), scale.length)?,
        unit(names.weight.map_or("", |unit| unit.symbol()), scale.weight)?,
        scale.value.map_or(Ok(Unit::default()), |step| unit("", step))?,
        unit("", scale.cost)?,
    ])
}

fn unit(name: &'static str, step: Step) -> Result<Unit<'static>, Failure> {
    let size = step.size();
    let multiplier = size.mantissa().try_into().map_err(|_| {
        Failure::BadInput(format!("the number {size} has too many digits for the handheld"))
    })?;
    Ok(Unit { name, multiplier, decimals: size.scale() as u8 })
}

/// In the order of the classes' numbers, which have no gaps.
fn class_names(job: &ScaledJob) -> impl Iterator<Item = &str> {
    let (core, document) = (job.core(), job.document());
    let of_boxes = (core.boxes.iter().zip(&document.boxes))
        .filter_map(|(kind, row)| kind.class.zip(row.class.as_ref()));
    let of_rules = (core.rules.separate.iter().zip(&document.rules.separate))
        .flat_map(|(pair, row)| pair.classes.into_iter().zip(&row.classes));
    of_boxes.chain(of_rules).collect::<BTreeMap<_, _>>().into_values().map(String::as_str)
}
