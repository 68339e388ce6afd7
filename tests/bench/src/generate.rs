//! A seeded, web-like graph: hosts of power-law sizes, power-law degrees, mostly local links, and dead ends.

use std::io::{self, BufWriter, Write};

const DEAD_ENDS: f64 = 0.15;
const LOCAL: f64 = 0.8;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    /// From 0 up to 1.
    pub fn fraction(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Below `count`, with low numbers far likelier.
    pub fn popular(&mut self, count: u64) -> u64 {
        (self.fraction().powi(3) * count as f64) as u64
    }

    /// At least 1, with a tail that falls with this exponent.
    fn pareto(&mut self, exponent: f64) -> f64 {
        (1.0 - self.fraction()).powf(-1.0 / exponent)
    }
}

/// Writes about `links` distinct links among exactly `nodes` nodes, as an edge list.
pub fn write(nodes: u64, links: u64) -> io::Result<()> {
    let mut random = Random(2026);
    let mut starts = vec![0];
    while let Some(&end) = starts.last().filter(|&&end| end < nodes) {
        starts.push(nodes.min(end + (8.0 * random.pareto(1.1)).min(20_000.0) as u64));
    }
    let mut out = BufWriter::with_capacity(1 << 20, io::stdout().lock());
    let (mut written, mut targets, mut home_targets) = (0, Vec::new(), Vec::new());
    for host in starts.windows(2) {
        for node in host[0]..host[1] {
            if node > host[0] && random.fraction() < DEAD_ENDS {
                // Its host's home page links to it, so that every node appears.
                if home_targets.binary_search(&node).is_err() {
                    written += 1;
                    writeln!(out, "{}\t{node}", host[0])?;
                }
                continue;
            }
            // The mean degree is steered so that the total comes out right.
            let mean = (links.saturating_sub(written) as f64 / (nodes - node) as f64 - DEAD_ENDS)
                / (1.0 - DEAD_ENDS);
            targets.clear();
            for _ in 0..(0.7 * mean * random.pareto(2.0)).clamp(1.0, 5000.0) as u64 {
                let other = random.popular(starts.len() as u64 - 1) as usize;
                let (first, end) = if random.fraction() < LOCAL {
                    (host[0], host[1])
                } else {
                    (starts[other], starts[other + 1])
                };
                targets.push(first + random.popular(end - first));
            }
            targets.sort_unstable();
            targets.dedup();
            if node == host[0] {
                home_targets.clone_from(&targets);
            }
            written += targets.len() as u64;
            targets
                .iter()
                .try_for_each(|target| writeln!(out, "{node}\t{target}"))?;
        }
    }
    out.flush()
}
