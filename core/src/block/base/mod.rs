//! Geometry, vector lanes and the count of work. Nothing here knows a job.

pub mod cuboid;
pub mod cuboid_list;
pub mod divisor;
pub mod nest;
pub mod random;
pub mod step;
pub mod vector;
pub mod work;
