//! Cuts off families of URLs that go on and on, and bring nothing new.
//!
//! A page is *fruitful* if it says something that no page before it did. Links
//! on such a page are always followed, so a trap can lie only behind fruitless
//! pages. A URL found there is a *suspect*, and each [family](families) may
//! have only so many fruitless suspects in a row. Further ones are held back
//! until the family, or a page that it leads to, bears fruit; those still held
//! at the end are cut off.
//!
//! Pages are judged in the frontier's order, so every run cuts the same ones.

mod detector;
mod exclusion;
mod families;
mod glut;
mod shape;

pub(super) use detector::{Referrer, Traps};
pub(super) use glut::Glut;
