//! Guiding and verifying a load.
