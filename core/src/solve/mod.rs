//! Solvers for `x = Mx + b`, where `M(v,u) = weight(u→v) · share(u)` and no
//! column of `M` sums above `ρ < 1`.
//!
//! A [`System`] is `M`, and `b` is called the source. [`solve`] is the default
//! solver, and [`power`] the textbook one. [`lanczos`] finds eigenvectors.
//!
//! Any `x` with residual `r = Mx + b − x` lies within `‖r‖₁ / (1 − ρ)` of the
//! answer. Both solvers report that bound, measured on the vector that they
//! return and with an allowance for rounding, so it holds however the vector
//! was found.

mod anderson;
mod block;
mod component;
mod economy;
pub(crate) mod estimate;
mod exchange;
mod far_links;
mod fast;
pub(crate) mod lanczos;
mod near_links;
pub(crate) mod power;
mod schedule;
mod solution;
mod system;
#[cfg(test)]
mod tests;
mod tridiagonal;

pub(crate) use fast::{Plan, solve};
pub(crate) use solution::{MAX_ITERATIONS, Solution};
pub(crate) use system::System;
