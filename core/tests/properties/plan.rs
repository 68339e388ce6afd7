//! Link plans, held against a dense solve of each edited graph.

use eigensite_core::advice::{Edit, LinkPlan, PlanOptions, plan_links, what_if};
use eigensite_core::rank::RankOptions;
use eigensite_core::records::{Kind, LinkDetail, RecordsBuilder, Role, Status};
use eigensite_core::{NodeId, Progress, View, ViewOptions};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::common::*;

/// A graph in whose text some pages mention others.
#[derive(Debug)]
struct Site {
    sample: Sample,
    /// By source, then target.
    mentions: Vec<(usize, usize)>,
    targets: Vec<(NodeId, f64)>,
    damping: f64,
    is_seeded: bool,
}

fn site() -> impl Strategy<Value = Site> {
    let mentions = prop::collection::vec(any::<(Index, Index)>(), 1..60);
    let targets = prop::collection::vec((any::<Index>(), 0.1..5.0), 1..8);
    let damping = prop_oneof![3 => Just(0.85), 1 => 0.1..0.99];
    let parts = (sample(30), mentions, targets, damping, any::<bool>());
    parts.prop_map(|(sample, mentions, targets, damping, is_seeded)| {
        let node = |index: &Index| index.index(sample.size);
        let mut targets: Vec<_> = targets
            .iter()
            .map(|(it, weight)| (node(it) as NodeId, *weight))
            .collect();
        targets.sort_by_key(|&(target, _)| target);
        targets.dedup_by_key(|(target, _)| *target);
        Site {
            mentions: mentions.iter().map(|(a, b)| (node(a), node(b))).collect(),
            targets,
            damping,
            is_seeded,
            sample,
        }
    })
}

fn title(node: usize) -> String {
    format!("widget_{node}")
}

fn number(page: &str) -> usize {
    page[1..].parse().unwrap()
}

impl Site {
    fn view(&self) -> View {
        let mut builder = RecordsBuilder::new(Kind::Plain);
        for node in 0..self.sample.size {
            let id = builder.node(&name(node)).unwrap();
            let title = builder.text(&title(node));
            let page = builder.page(id);
            page.title = title;
            page.status = Status::Http(200);
            page.role = Some(Role::Content);
        }
        for node in 0..self.sample.size {
            let own = self.mentions.iter().filter(|(source, _)| *source == node);
            let block = |(_, target): &(usize, usize)| {
                builder.block(&format!("aWe also make {} here.", title(*target)))
            };
            let blocks = own.map(block).collect();
            builder.main_text(node as NodeId, blocks, &[]);
        }
        for link in &self.sample.links {
            let [source, target] = [link.source as NodeId, link.target as NodeId];
            builder
                .link(source, target, link.weight, LinkDetail::default())
                .unwrap();
        }

        View::new(builder.finish(), &ViewOptions::default()).unwrap()
    }

    fn options(&self) -> RankOptions {
        let mut options = RankOptions::default();
        options.damping = Some(self.damping);
        if self.is_seeded {
            options.seeds = vec![(name(0), 1.0)];
        }
        options
    }

    fn plan(&self, links: usize) -> LinkPlan {
        let mut wanted = PlanOptions::default();
        wanted.targets = &self.targets;
        wanted.links = links;
        wanted.min_confidence = Some(0.0);
        plan_links(&self.view(), &wanted, &self.options(), Progress::NONE).unwrap()
    }

    fn scores(&self, sample: &Sample) -> Vec<f64> {
        let mut teleport = sample.uniform();
        if self.is_seeded {
            teleport.fill(0.0);
            teleport[0] = 1.0;
        }
        sample.pagerank(self.damping, &teleport, &teleport)
    }

    /// What the targets hold, each times its weight.
    fn held(&self, sample: &Sample) -> f64 {
        let scores = self.scores(sample);
        let held = |&(node, weight): &(NodeId, f64)| weight * scores[node as usize];
        self.targets.iter().map(held).sum()
    }

    fn is_new(&self, sample: &Sample, source: usize, target: usize) -> bool {
        let is_it = |link: &SampleLink| (link.source, link.target) == (source, target);
        source != target && !sample.links.iter().any(is_it)
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_gain_is_exact_given_the_rows_above(site in site()) {
        let plan = site.plan(8);
        let mut edited = site.sample.clone();
        for link in &plan.links {
            let (source, target) = (number(&link.source), number(&link.target));
            prop_assert!(site.mentions.contains(&(source, target)));
            prop_assert!(site.is_new(&edited, source, target));

            let before = site.held(&edited);
            edited.links.push(SampleLink::plain(source, target));
            prop_assert!((link.gain - (site.held(&edited) - before)).abs() < 1e-11);
            prop_assert!(link.gain > 0.0);
        }

        let scores = site.scores(&edited);
        prop_assert_eq!(plan.targets.len(), site.targets.len());
        for target in &plan.targets {
            prop_assert!((target.new_score - scores[number(&target.node)]).abs() < 1e-11);
        }
    }

    #[test]
    fn gains_add_up_to_what_if(site in site()) {
        let plan = site.plan(8);
        let links = plan.links.iter();
        let edits: Vec<Edit> = links.map(|it| Edit::Add(it.source.clone(), it.target.clone())).collect();
        let outcome = what_if(&site.view(), &edits, &site.options(), Progress::NONE).unwrap();

        let mut change = 0.0;
        for target in &plan.targets {
            let mover = outcome.movers.iter().find(|mover| mover.node == target.node).unwrap();
            change += target.weight * mover.change();
        }
        let promised: f64 = plan.links.iter().map(|link| link.gain).sum();
        prop_assert!((promised - change).abs() < 1e-11);
    }

    /// This holds only if the prices have the right sign.
    #[test]
    fn a_plan_ends_early_only_if_no_link_would_gain(site in site()) {
        let mut wanted = PlanOptions::default();
        wanted.targets = &site.targets;
        wanted.all = true;
        let all = plan_links(&site.view(), &wanted, &site.options(), Progress::NONE).unwrap();

        let plan = site.plan(100);
        let mut edited = site.sample.clone();
        for link in &plan.links {
            edited.links.push(SampleLink::plain(number(&link.source), number(&link.target)));
        }
        for left in &all.links {
            let (source, target) = (number(&left.source), number(&left.target));
            let on_page = plan.links.iter().filter(|link| link.source == left.source).count();
            prop_assert!(on_page <= 3);
            if on_page < 3 && site.is_new(&edited, source, target) {
                let mut further = edited.clone();
                further.links.push(SampleLink::plain(source, target));
                prop_assert!(site.held(&further) - site.held(&edited) < 1e-8);
            }
        }
    }
}

#[test]
fn the_random_sites_have_links_to_plan() {
    let mut runner = proptest::test_runner::TestRunner::new(seeded(50));
    let links = core::cell::Cell::new(0);
    let count = |site: Site| {
        links.set(links.get() + site.plan(8).links.len());
        Ok(())
    };
    runner.run(&site(), count).unwrap();
    assert!(links.get() > 100, "{}", links.get());
}
