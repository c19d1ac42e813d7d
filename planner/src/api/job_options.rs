//! How to read a job, and what to change in it.

use wallpack_core::{Arrange, Goal, Percent};

use super::error::Error;
use crate::document::{ARRANGEMENTS, GOALS, number};
use crate::overrides;
use crate::phrase::{quoted, suggestion};
use crate::read::{Answer, Choice, DecimalMark, InputFormat, ReadOptions, encoding_named};

const FORMATS: [(&str, InputFormat); 4] = [
    ("job", InputFormat::Job),
    ("cargo-list", InputFormat::CargoList),
    ("plain", InputFormat::Plain),
    ("or-library", InputFormat::OrLibrary),
];
const MARKS: [(&str, DecimalMark); 2] =
    [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];

type Setter = fn(JobOptions, &str) -> Result<JobOptions, Error>;

const SETTERS: &[(&str, Setter)] = &[
    ("container", JobOptions::container),
    ("pallet", JobOptions::pallet),
    ("payload", JobOptions::payload),
    ("goal", |options, text| Ok(options.goal(one_of("goal", text, &GOALS)?))),
    ("support", |options, text| Ok(options.support(parsed("support", text, percent)?))),
    ("balance", |options, text| Ok(options.balance(parsed("balance", text, percent)?))),
    ("group", |mut options, text| {
        options.0.overrides.group = one_of("group", text, &[("true", true), ("false", false)])?;
        Ok(options)
    }),
    ("arrange", |options, text| Ok(options.arrange(one_of("arrange", text, &ARRANGEMENTS)?))),
    ("clearance", JobOptions::clearance),
    ("units", JobOptions::units),
    ("instance", |options, text| Ok(options.instance(parsed("instance", text, instance)?))),
    ("format", |options, text| Ok(options.format(one_of("format", text, &FORMATS)?))),
    ("encoding", JobOptions::encoding),
    ("column", |mut options, text| {
        options.0.list.columns.push(parsed("column", text, Choice::parse)?);
        Ok(options)
    }),
    ("sheet", |options, text| Ok(options.sheet(text))),
    ("decimal", |options, text| Ok(options.decimal(one_of("decimal", text, &MARKS)?))),
];

/// How to read a job, and what to override in it. Each method does what the `wallpack` command's
/// flag of the same name does.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct JobOptions(pub(crate) ReadOptions);

impl JobOptions {
    /// Options that recognise everything by content, and override nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets any option by its flag's name and text, as in `set("column", "length=Depth")`. A flag
    /// that takes no text takes `true` or `false`.
    pub fn set(self, name: &str, text: &str) -> Result<Self, Error> {
        one_of("option", name, SETTERS)?(self, text)
    }

    /// Adds a container: a preset or a size, then any figures to change, as in `40hc`,
    /// `120x80x180cm` or `20ft:quantity=2,cost=1900`. Together they replace the job's own.
    pub fn container(mut self, container: &str) -> Result<Self, Error> {
        self.0.overrides.containers.push(parsed("container", container, str::parse)?);
        Ok(self)
    }

    /// Adds a kind of pallet for the boxes to go on: a preset or a size, then any figures to change,
    /// as in `pallet-eur:height=1500mm`. Together they replace the job's own.
    pub fn pallet(mut self, pallet: &str) -> Result<Self, Error> {
        self.0.overrides.pallets.push(parsed("pallet", pallet, str::parse)?);
        Ok(self)
    }

    /// The most that each container's boxes may weigh, such as `21000` or `21t`.
    pub fn payload(mut self, weight: &str) -> Result<Self, Error> {
        self.0.overrides.payload = Some(parsed("payload", weight, overrides::payload)?);
        Ok(self)
    }

    /// What to aim for.
    pub fn goal(mut self, goal: Goal) -> Self {
        self.0.overrides.goal = Some(goal);
        self
    }

    /// How much of each box's base must rest on something.
    pub fn support(mut self, support: Percent) -> Self {
        self.0.overrides.support = Some(support);
        self
    }

    /// How far the centre of gravity may be from the floor's centre.
    pub fn balance(mut self, balance: Percent) -> Self {
        self.0.overrides.balance = Some(balance);
        self
    }

    /// Prefers plans that keep equal boxes together.
    pub fn group(mut self) -> Self {
        self.0.overrides.group = true;
        self
    }

    /// How to arrange a load that leaves a choice.
    pub fn arrange(mut self, arrange: Arrange) -> Self {
        self.0.overrides.arrange = Some(arrange);
        self
    }

    /// How much longer and wider each box is planned than it is, such as `10` or `1cm`.
    pub fn clearance(mut self, length: &str) -> Result<Self, Error> {
        self.0.overrides.clearance = Some(parsed("clearance", length, overrides::clearance)?);
        Ok(self)
    }

    /// The units of the input's numbers, such as `mm,kg` or `in`.
    pub fn units(mut self, units: &str) -> Result<Self, Error> {
        self.0.units = parsed("units", units, str::parse)?;
        Ok(self)
    }

    /// Which instance of a file of many, from 1.
    pub fn instance(mut self, instance: u32) -> Self {
        self.0.instance = Some(instance);
        self
    }

    /// The input's format.
    pub fn format(mut self, format: InputFormat) -> Self {
        self.0.format = Some(format);
        self
    }

    /// The input's text encoding, such as `windows-1252`.
    pub fn encoding(mut self, name: &str) -> Result<Self, Error> {
        self.0.encoding = Some(parsed("encoding", name, encoding_named)?);
        Ok(self)
    }

    /// Which column of a cargo list holds a field such as `length`, by its heading or its letter.
    /// With an empty heading, no column is read for the field.
    pub fn column(mut self, field: &str, heading: &str) -> Result<Self, Error> {
        self.0.list.columns.push(Choice::new(field, heading).map_err(Error::bad_input)?);
        Ok(self)
    }

    /// The sheet of a workbook that holds the cargo list.
    pub fn sheet(mut self, name: &str) -> Self {
        self.0.list.sheet = Some(name.into());
        self
    }

    /// A cargo list's decimal mark.
    pub fn decimal(mut self, mark: DecimalMark) -> Self {
        self.0.list.decimal = Some(mark);
        self
    }

    /// Settles one of an error's [`questions`](Error::questions).
    pub fn answer(mut self, answer: &Answer) -> Self {
        self.0.settle(answer);
        self
    }
}

fn parsed<T>(
    option: &str,
    text: &str,
    parse: impl Fn(&str) -> Result<T, String>,
) -> Result<T, Error> {
    parse(text).map_err(|cause| Error::bad_input(format!("{option} {}: {cause}", quoted(text))))
}

fn one_of<T: Copy>(option: &str, text: &str, table: &[(&str, T)]) -> Result<T, Error> {
    parsed(option, text, |text| {
        let found = table.iter().find(|(name, _)| *name == text).map(|&(_, value)| value);
        let names = || Vec::from_iter(table.iter().map(|&(name, _)| name));
        found.ok_or_else(|| format!("that is unknown{}", suggestion(text, &names())))
    })
}

fn percent(text: &str) -> Result<Percent, String> {
    let percent = number::parse(text.trim_end_matches('%')).and_then(number::percent);
    percent.map_err(|cause| format!("the percentage {cause}"))
}

fn instance(text: &str) -> Result<u32, String> {
    let instance = number::parse(text).and_then(|number| number::whole(number, 1, u32::MAX));
    instance.map_err(|cause| format!("it {cause}"))
}
