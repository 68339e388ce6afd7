//! A part of the graph that is small enough to draw.

use hashbrown::{HashMap, HashSet};

use crate::View;
use crate::prelude::*;
use crate::rank::best_first;
use crate::records::{Kind, Position};

/// Below this many pages, being linked from most of them does not mark a template.
const SMALLEST_TEMPLATED_SITE: usize = 20;

/// Which part to take.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct ExcerptOptions {
    /// Take this page and its best neighbours, instead of the best pages.
    pub around: Option<String>,
    /// The most nodes.
    pub size: usize,
    /// Leave out links in menus, headers and footers, and links to pages that most pages link to.
    pub hide_sitewide: bool,
    /// Keep only this many of each node's in-links: those that carry most rank.
    pub strongest: Option<usize>,
}

impl Default for ExcerptOptions {
    fn default() -> Self {
        Self {
            around: None,
            size: 50,
            hide_sitewide: false,
            strongest: None,
        }
    }
}

/// Some nodes, and links among them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Excerpt {
    /// The nodes, best first.
    pub nodes: Vec<NodeId>,
    /// `(source, target)` places in `nodes`.
    pub links: Vec<(usize, usize)>,
    /// How many links among these nodes are left out as sitewide.
    pub sitewide: usize,
    /// How many are left out as weaker.
    pub weaker: usize,
}

/// The best nodes by `scores`, or the best neighbours of one, with the links among them.
pub fn excerpt(view: &View, scores: &[f64], options: &ExcerptOptions) -> Result<Excerpt> {
    let centre = options
        .around
        .as_deref()
        .map(|name| view.find(name))
        .transpose()?;
    let (incoming, outgoing) = (view.graph.incoming(), view.graph.outgoing());
    let nodes = match centre {
        None => best_first(view, scores, options.size),
        Some(centre) => {
            let sitewide = Sitewide::new(view, options, |source, target| {
                source == centre || target == centre
            });
            let sources = incoming
                .row(centre)
                .iter()
                .filter(|&&source| !sitewide.has(source, centre));
            let targets = outgoing
                .row(centre)
                .iter()
                .filter(|&&target| !sitewide.has(centre, target));
            let mut near = vec![f64::NEG_INFINITY; scores.len()];
            sources
                .chain(targets)
                .for_each(|&node| near[node as usize] = scores[node as usize]);
            near[centre as usize] = f64::INFINITY;
            let mut nodes = best_first(view, &near, options.size);
            nodes.retain(|&node| near[node as usize] > f64::NEG_INFINITY);
            nodes
        }
    };
    let places: HashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
    let sitewide = Sitewide::new(view, options, |source, target| {
        places.contains_key(&target) && places.contains_key(&source)
    });
    let mut excerpt = Excerpt {
        nodes: Vec::new(),
        links: Vec::new(),
        sitewide: 0,
        weaker: 0,
    };
    for (place, &target) in nodes.iter().enumerate() {
        let sources = incoming
            .weighted_row(target)
            .filter(|(source, _)| *source != target && places.contains_key(source));
        let (hidden, mut shown): (Vec<_>, Vec<_>) =
            sources.partition(|&(source, _)| sitewide.has(source, target));
        let flow = |&(source, weight): &(NodeId, f64)| {
            scores[source as usize] * weight / outgoing.degree(source) as f64
        };
        shown.sort_by(|a, b| flow(b).total_cmp(&flow(a)));
        excerpt.sitewide += hidden.len();
        for (order, &(source, _)) in shown.iter().enumerate() {
            if options.strongest.is_none_or(|count| order < count)
                || centre == Some(source)
                || centre == Some(target)
            {
                excerpt.links.push((places[&source], place));
            } else {
                excerpt.weaker += 1;
            }
        }
    }
    Ok(Excerpt { nodes, ..excerpt })
}

struct Sitewide<'a> {
    view: &'a View,
    is_hidden: bool,
    /// The wanted pairs that have a link in a page's content; none where positions are not known.
    in_content: Option<HashSet<(NodeId, NodeId)>>,
}

impl<'a> Sitewide<'a> {
    fn new(
        view: &'a View,
        options: &ExcerptOptions,
        is_wanted: impl Fn(NodeId, NodeId) -> bool,
    ) -> Self {
        let has_positions = options.hide_sitewide
            && view.records().kind() != Kind::Plain
            && !view.options().undirected;
        let in_content = has_positions.then(|| {
            let links = view
                .records()
                .links()
                .filter(|link| link.detail.position == Position::Content);
            let pairs = links
                .filter_map(|link| view.place(&link).ok())
                .map(|(source, target, _)| (source, target));
            pairs
                .filter(|&(source, target)| is_wanted(source, target))
                .collect()
        });
        Self {
            view,
            is_hidden: options.hide_sitewide,
            in_content,
        }
    }

    fn has(&self, source: NodeId, target: NodeId) -> bool {
        let count = self.view.node_count();
        let is_everywhere =
            count >= SMALLEST_TEMPLATED_SITE && 2 * self.view.in_degree(target) > count;
        self.is_hidden
            && (is_everywhere
                || self
                    .in_content
                    .as_ref()
                    .is_some_and(|pairs| !pairs.contains(&(source, target))))
    }
}
