//! Mixes a text score with a link score.

use crate::prelude::*;

/// Fails unless `mix` is a share.
pub(super) fn check_mix(mix: f64) -> Result<()> {
    if !(0.0..=1.0).contains(&mix) {
        return Err(Error::option("mix", "must lie between 0 and 1"));
    }
    Ok(())
}

/// `(1 − mix)·text + mix·link`, with each score first stretched to run from 0
/// to 1 over these documents.
pub(super) fn blend(text: &[f64], links: &[f64], mix: f64) -> Vec<f64> {
    stretched(text)
        .zip(stretched(links))
        .map(|(text, link)| (1.0 - mix) * text + mix * link)
        .collect()
}

fn stretched(scores: &[f64]) -> impl Iterator<Item = f64> {
    let low = scores.iter().copied().fold(f64::MAX, f64::min);
    let high = scores.iter().copied().fold(f64::MIN, f64::max);
    scores.iter().map(move |score| {
        if high > low {
            (score - low) / (high - low)
        } else {
            0.0
        }
    })
}
