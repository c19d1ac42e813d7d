//! The flags that say how to read a job, and that override it.

use wallpack_core::{Arrange, Goal, Percent};
use wallpack_planner::internal::{
    ARRANGEMENTS, ContainerSpec, Encoding, GOALS, LengthUnit, Measure, Overrides, PalletSpec,
    ReadOptions, Units, WeightUnit, clearance, encoding_named, payload,
};

use super::list::{Format, ListFlags};
use super::values;

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Job (these override the file)")]
pub struct JobFlags {
    /// A preset or a size, then any figures to change; repeat it for a mix
    ///
    /// `wallpack containers` lists the presets. The figures are length, width, height, door,
    /// payload, tare, quantity, cost, walls, obstacle, kingpin and axle:
    /// 40hc, 120x80x180cm, pallet-eur:height=1500mm,
    /// 20ft:quantity=2,cost=1900, rigid-18t:axle=-0.9m/4.6t/7.1t,axle=4.8m/3.9t/11.5t. An axle is
    /// X/EMPTY/MAX, and then /MIN if it has one. An obstacle is X/Y/Z/LxWxH, and then /stackable if
    /// boxes may rest on it: 40hc:obstacle=0/0/2.2/0.6x2.35x0.49m. A flat bed has walls=false. A
    /// number with no unit is in the job's.
    #[arg(long, value_name = "PRESET|LxWxH")]
    pub container: Vec<ContainerSpec>,
    /// Put the boxes on pallets first: a preset or a size, then any figures to change
    ///
    /// The figures are length, width, height, deck, tare, payload, overhang, stackable and quantity:
    /// pallet-eur:height=1500mm, 48x40x60in:deck=5in,tare=40lb,stackable=true. The height includes the
    /// deck. Repeat the flag for a choice of pallets.
    #[arg(long, value_name = "PRESET|LxWxH")]
    pub pallet: Vec<PalletSpec>,
    /// The most that each container's boxes may weigh, such as 21000 or 21t
    #[arg(long, value_name = "WEIGHT", value_parser = payload, allow_negative_numbers = true)]
    pub payload: Option<Measure<WeightUnit>>,
    /// The units of the file's numbers, such as mm,kg or in,lb
    #[arg(long, value_name = "LENGTH,WEIGHT")]
    pub units: Option<Units>,
    /// Load the most, load all at the least cost, or load all in the least length
    #[arg(long, value_parser = values::one_of(&GOALS))]
    pub goal: Option<Goal>,
    /// How much of each box's base must rest on something; 0 turns the rule off
    #[arg(long, value_name = "PERCENT", value_parser = values::percent, allow_negative_numbers = true)]
    pub support: Option<Percent>,
    /// How far the centre of gravity may be from the floor's centre
    #[arg(long, value_name = "PERCENT", value_parser = values::percent, allow_negative_numbers = true)]
    pub balance: Option<Percent>,
    /// Prefer plans that keep equal boxes together
    #[arg(long)]
    pub group: bool,
    /// Spread a load low and central, or heap it at the front wall [default: stable]
    #[arg(long, value_parser = values::one_of(&ARRANGEMENTS))]
    pub arrange: Option<Arrange>,
    /// Plan each box as this much longer and wider, such as 10mm; with no unit, in the job's
    #[arg(long, value_name = "LENGTH", value_parser = clearance, allow_negative_numbers = true)]
    pub clearance: Option<Measure<LengthUnit>>,
    /// Which instance of a file of many, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub instance: Option<u32>,
    /// The file's format [default: recognised by content]
    #[arg(long)]
    pub format: Option<Format>,
    /// The file's text encoding, such as windows-1252 [default: recognised by content]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    pub encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub list: ListFlags,
}

impl JobFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            overrides: self.overrides(),
            units: self.units.unwrap_or_default(),
            instance: self.instance,
            format: self.format.map(Format::into),
            encoding: self.encoding,
            list: self.list.options(),
        }
    }

    pub fn overrides(&self) -> Overrides {
        let Self { payload, goal, support, balance, group, arrange, clearance, .. } = *self;
        Overrides {
            containers: self.container.clone(),
            pallets: self.pallet.clone(),
            payload,
            goal,
            support,
            balance,
            group,
            arrange,
            clearance,
        }
    }
}
