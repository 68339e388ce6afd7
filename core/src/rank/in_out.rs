//! In-out weighted PageRank: links weigh by their targets' in- and out-links.
//!
//! - **Formula:** PageRank, where the link `u→v` weighs
//!   `I(v)/ΣI(p) + O(v)/ΣO(p)`. `I` and `O` count in- and out-links, and `p`
//!   runs over the pages that link to `u`. An empty sum counts as 1.
//! - **Source:** Jaganathan and Desikan. Their own iteration diverges, so these
//!   weights are normalised as PageRank's are.
//! - **Memory:** PageRank's, and a weighted copy of the links.
//! - **Stopping:** once the bound on the L1 error is below the tolerance.

use super::algorithm::Algorithm;
use super::job::Job;
use super::pagerank::{self, PAGERANK};
use super::ranking::{Certainty, Ranking};
use super::scale::Scale;
use super::steps::Watcher;
use crate::prelude::*;
use crate::solve::System;
use crate::sparse::Adjacency;

pub(super) const IN_OUT: Algorithm = Algorithm {
    name: "in-out",
    label: "In-out weighted PageRank",
    summary: "PageRank with links weighed by their targets' in- and out-links",
    formula: "PageRank with w(u,v) = I(v)/ΣI(p) + O(v)/ΣO(p), with p over the nodes that link \
              to u",
    source: "Jaganathan and Desikan, 2015",
    parameters: PAGERANK.parameters,
    weighted: false,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

fn run(job: &Job) -> Result<Ranking> {
    let links = weighted_links(job);
    let system = System::damped(&links, job.damping);
    let solution = pagerank::solve(job, &system, &job.teleport()?)?;
    Ok(job.ranking(solution, Certainty::Bound))
}

fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let links = weighted_links(job);
    let system = System::damped(&links, job.damping);
    pagerank::show_steps(job, &system, &job.teleport()?, watcher)
}

fn weighted_links(job: &Job) -> Adjacency {
    let incoming = job.graph.incoming();
    let in_degrees = incoming.degrees();
    let out_degrees = incoming.column_counts();
    let in_totals = incoming.neighbour_sums(&in_degrees);
    let out_totals = incoming.neighbour_sums(&out_degrees);

    incoming.reweighted(|target, source, _| {
        let in_part = in_degrees[target] / in_totals[source].max(1.0);
        let out_part = out_degrees[target] / out_totals[source].max(1.0);
        in_part + out_part
    })
}

#[cfg(test)]
mod tests {
    use crate::prelude::*;
    use crate::solve::System;
    use crate::solve::power::{Power, Until, iterate};
    use crate::sparse::{Adjacency, Duplicates, Graph};

    /// The paper's `W` as it is printed: `(source, target, weight)`, with A as
    /// 0.
    const PRINTED_WEIGHTS: [(NodeId, NodeId, f64); 7] = [
        (0, 2, 1.0),
        (0, 3, 1.5),
        (1, 0, 3.0),
        (2, 1, 1.0),
        (2, 3, 1.0),
        (3, 4, 7.0 / 12.0),
        (4, 0, 3.0),
    ];

    /// `M(i,j)` is 1 over the sum of column `j` of `W·A`, wherever that product
    /// is not zero.
    fn table_1_matrix() -> Adjacency {
        // A graph keeps its links by target, so row `i` takes links from `j` to
        // `i`.
        let mut two_steps = Vec::new();
        for (start, middle, weight) in PRINTED_WEIGHTS {
            for (source, end, _) in PRINTED_WEIGHTS {
                if source == middle {
                    two_steps.push((end, start, weight));
                }
            }
        }

        let graph = Graph::from_links(5, two_steps.into_iter(), true, Duplicates::Sum);
        let product = graph.incoming();
        let column_sums = product.column_sums();
        product.reweighted(|_, column, _| 1.0 / column_sums[column])
    }

    /// The paper's Table 1 follows from `x = (1−d) + d·M·x`.
    #[test]
    fn the_papers_table_1_comes_from_another_rule() {
        let matrix = table_1_matrix();
        for (damping, table) in [
            (0.85, [0.5343, 0.2783, 0.5314, 0.4368, 0.2783]),
            (0.7, [0.8149, 0.4580, 0.7885, 0.6603, 0.4580]),
            (0.5, [1.0043, 0.6371, 0.9446, 0.8172, 0.6371]),
        ] {
            let system = System::new(&matrix, |_| damping);
            let source = [1.0 - damping; 5];
            let mut power = Power::new(&system, &source, Vec::new());
            let solution = iterate(&mut power, vec![1.0; 5], Until::Count(500), Progress::NONE);

            let found = solution.unwrap().values;
            for (node, printed) in table.into_iter().enumerate() {
                assert!((found[node] - printed).abs() < 5.1e-5, "{found:?}");
            }
        }
    }
}
