//! In-out weighted PageRank, after Jaganathan and Desikan.
//!
//! The link `u→v` weighs `I(v)/ΣI(p) + O(v)/ΣO(p)`, with `p` over the pages that link to `u`. The paper's
//! own iteration diverges, so these weights are normalised as PageRank's are.

use super::job::Job;
use super::{Certainty, Ranking, pagerank};
use crate::prelude::*;

pub(super) fn run(job: &Job) -> Result<Ranking> {
    let incoming = job.graph.incoming();
    let (ins, outs) = (incoming.degrees(), incoming.column_counts());
    let (sources_ins, sources_outs) = (
        incoming.neighbour_sums(&ins),
        incoming.neighbour_sums(&outs),
    );
    let links = incoming.reweighted(|v, u, _| {
        ins[v] / sources_ins[u].max(1.0) + outs[v] / sources_outs[u].max(1.0)
    });
    Ok(job.ranking(
        pagerank::solve(job, &links, &job.teleport()?)?,
        Certainty::Bound,
    ))
}

#[cfg(test)]
mod tests {
    use crate::prelude::*;
    use crate::solve::System;
    use crate::solve::power::{Power, Until, iterate};
    use crate::sparse::{Duplicates, Graph};

    /// The paper's Table 1 follows from `x = (1−d) + d·M·x`, where `M(i,j)` is 1 over the sum of column `j`
    /// of its printed `W·A`, wherever that product is not zero.
    #[test]
    fn the_papers_table_1_comes_from_another_rule() {
        let printed = [
            (0, 2, 1.0),
            (0, 3, 1.5),
            (1, 0, 3.0),
            (2, 1, 1.0),
            (2, 3, 1.0),
            (3, 4, 7.0 / 12.0),
            (4, 0, 3.0),
        ];
        let two_steps = printed.iter().flat_map(|&(i, k, weight)| {
            printed
                .iter()
                .filter(move |link| link.0 == k)
                .map(move |&(_, j, _)| (j, i, weight))
        });
        let product = Graph::from_links(5, two_steps, true, Duplicates::Sum);
        let column_sums = product.incoming().column_sums();
        let links = product
            .incoming()
            .reweighted(|_, j, _| 1.0 / column_sums[j]);
        for (damping, table) in [
            (0.85, [0.5343, 0.2783, 0.5314, 0.4368, 0.2783]),
            (0.7, [0.8149, 0.4580, 0.7885, 0.6603, 0.4580]),
            (0.5, [1.0043, 0.6371, 0.9446, 0.8172, 0.6371]),
        ] {
            let (system, source) = (System::new(&links, |_| damping), [1.0 - damping; 5]);
            let mut power = Power::new(&system, &source, None);
            let found = iterate(&mut power, vec![1.0; 5], Until::Count(500), Progress::NONE)
                .unwrap()
                .values;
            assert!(
                found.iter().zip(table).all(|(a, b)| (a - b).abs() < 5.1e-5),
                "{found:?}"
            );
        }
    }
}
