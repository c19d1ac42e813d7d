//! The block search under every rule and goal, judged by the checker.

mod arrangement;
mod axles;
mod capacities;
mod case;
mod costs;
mod cylinders;
mod extremes;
mod forms;
mod goals;
mod guided;
mod patterns;
mod properties;
mod random;
mod reported;
mod several;
mod worked;
