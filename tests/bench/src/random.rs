//! Seeded random numbers, so that every run measures the same input.

/// The SplitMix64 generator.
pub struct Random {
    state: u64,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// From 0 up to 1.
    pub fn fraction(&mut self) -> f64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);

        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^= bits >> 31;

        // A float holds the top 53 bits.
        (bits >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Below `count`, with low numbers far likelier.
    pub fn popular(&mut self, count: u64) -> u64 {
        (self.fraction().powi(3) * count as f64) as u64
    }

    /// At least 1, with a tail that falls with this exponent.
    pub fn pareto(&mut self, exponent: f64) -> f64 {
        (1.0 - self.fraction()).powf(-1.0 / exponent)
    }
}
