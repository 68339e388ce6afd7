//! Seeded property tests of the public API.

mod common;
mod solvers;
