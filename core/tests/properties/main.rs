//! Seeded property tests of the public API.

mod advice;
mod common;
mod hits;
mod plan;
mod round_trip;
mod solvers;
