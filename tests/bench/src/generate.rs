//! A seeded, web-like graph: hosts of power-law sizes, power-law degrees,
//! mostly local links, and dead ends.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use crate::random::Random;

const SEED: u64 = 2026;

/// The share of nodes that have no out-links.
const DEAD_ENDS: f64 = 0.15;

/// The share of links that stay on their host.
const LOCAL: f64 = 0.8;

const SMALLEST_HOST: f64 = 8.0;
const LARGEST_HOST: f64 = 20_000.0;
const HOST_SIZE_EXPONENT: f64 = 1.1;

/// The least out-degree, as a share of the mean that is still needed.
const LEAST_DEGREE_SHARE: f64 = 0.7;
const LARGEST_DEGREE: f64 = 5000.0;
const DEGREE_EXPONENT: f64 = 2.0;

/// A host's nodes. The first is its home page.
type Host = Range<u64>;

/// Writes about `links` distinct links among exactly `nodes` nodes, as an edge
/// list.
pub fn write(nodes: u64, links: u64) -> io::Result<()> {
    let mut random = Random::new(SEED);
    let hosts = cut_into_hosts(nodes, &mut random);

    let mut out = BufWriter::with_capacity(1 << 20, io::stdout().lock());
    let mut written = 0;
    for host in &hosts {
        let home = host.start;
        let mut home_targets = Vec::new();

        for node in host.clone() {
            if node != home && random.fraction() < DEAD_ENDS {
                // Its host's home page links to it, so that every node appears.
                if home_targets.binary_search(&node).is_err() {
                    writeln!(out, "{home}\t{node}")?;
                    written += 1;
                }
                continue;
            }

            let degree = out_degree(nodes - node, links.saturating_sub(written), &mut random);
            let targets = targets(degree, host, &hosts, &mut random);
            for target in &targets {
                writeln!(out, "{node}\t{target}")?;
                written += 1;
            }
            if node == home {
                home_targets = targets;
            }
        }
    }
    out.flush()
}

fn cut_into_hosts(nodes: u64, random: &mut Random) -> Vec<Host> {
    let mut hosts = Vec::new();
    let mut start = 0;
    while start < nodes {
        let size = (SMALLEST_HOST * random.pareto(HOST_SIZE_EXPONENT)).min(LARGEST_HOST);
        let end = nodes.min(start + size as u64);
        hosts.push(start..end);
        start = end;
    }
    hosts
}

/// Draws a degree whose mean is steered so that the total comes out right.
fn out_degree(nodes_left: u64, links_left: u64, random: &mut Random) -> u64 {
    let mean = (links_left as f64 / nodes_left as f64 - DEAD_ENDS) / (1.0 - DEAD_ENDS);
    let degree = LEAST_DEGREE_SHARE * mean * random.pareto(DEGREE_EXPONENT);
    degree.clamp(1.0, LARGEST_DEGREE) as u64
}

/// Draws `count` targets for a node of the host `own`. They come sorted, and
/// without repeats.
fn targets(count: u64, own: &Host, hosts: &[Host], random: &mut Random) -> Vec<u64> {
    let mut targets = Vec::new();
    for _ in 0..count {
        let other = &hosts[random.popular(hosts.len() as u64) as usize];
        let host = if random.fraction() < LOCAL {
            own
        } else {
            other
        };
        targets.push(host.start + random.popular(host.end - host.start));
    }
    targets.sort_unstable();
    targets.dedup();
    targets
}
