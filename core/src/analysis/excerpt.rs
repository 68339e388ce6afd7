//! A part of the graph that is small enough to draw.

use hashbrown::{HashMap, HashSet};

use crate::View;
use crate::prelude::*;
use crate::rank::best_first;
use crate::records::{Kind, Position};

/// Below this many pages, being linked from most of them marks no template.
const SMALLEST_TEMPLATED_SITE: usize = 20;

/// How many of the pages that link to a page come with it, in a `linked` excerpt.
const SOURCES_TAKEN_ALONG: usize = 2;

/// Which part to take.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct ExcerptOptions {
    /// Take this page and its best neighbours, instead of the best pages.
    pub around: Option<String>,
    /// The most nodes.
    pub size: usize,
    /// Leave out links in menus, headers and footers, and links to pages that
    /// most pages link to.
    pub hide_sitewide: bool,
    /// Keep only this many of each node's in-links: those that carry most rank.
    pub strongest: Option<usize>,
    /// Keep the links from a node to itself.
    pub self_links: bool,
    /// Take the best pages that have a link to show, each with the pages that give
    /// it most.
    pub linked: bool,
}

impl Default for ExcerptOptions {
    fn default() -> Self {
        Self {
            around: None,
            size: 50,
            hide_sitewide: false,
            strongest: None,
            self_links: false,
            linked: false,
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

/// The best nodes by `scores`, or the best neighbours of one, with the links
/// among them.
///
/// # Errors
///
/// If `options` name a page that the view does not have.
pub fn excerpt(view: &View, scores: &[f64], options: &ExcerptOptions) -> Result<Excerpt> {
    let centre = match &options.around {
        Some(name) => Some(view.find(name)?),
        None => None,
    };
    let nodes = match centre {
        Some(centre) => best_neighbours(view, scores, centre, options),
        None if options.linked => best_linked(view, scores, options),
        None => best_first(view, scores, options.size),
    };
    let places: HashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
    let sitewide = Sitewide::new(view, options, |source, target| {
        places.contains_key(&target) && places.contains_key(&source)
    });

    let mut excerpt = Excerpt {
        nodes: nodes.clone(),
        links: Vec::new(),
        sitewide: 0,
        weaker: 0,
    };
    for target in nodes {
        let mut inlinks = Vec::new();
        for (source, weight) in view.graph.incoming().weighted_row(target) {
            if (source == target && !options.self_links) || !places.contains_key(&source) {
                continue;
            }
            if sitewide.hides(source, target) {
                excerpt.sitewide += 1;
                continue;
            }
            inlinks.push(Inlink::new(view, scores, source, weight));
        }

        inlinks.order_by(|a, b| b.flow.total_cmp(&a.flow));
        for (stronger, Inlink { source, .. }) in inlinks.into_iter().enumerate() {
            let is_strong = options.strongest.is_none_or(|count| stronger < count);
            if is_strong || centre == Some(source) || centre == Some(target) {
                excerpt.links.push((places[&source], places[&target]));
            } else {
                excerpt.weaker += 1;
            }
        }
    }
    Ok(excerpt)
}

struct Inlink {
    source: NodeId,
    /// About how much rank it carries.
    flow: f64,
}

impl Inlink {
    fn new(view: &View, scores: &[f64], source: NodeId, weight: f64) -> Self {
        let flow = scores[source as usize] * weight / view.out_degree(source) as f64;
        Self { source, flow }
    }
}

/// A site's best pages often owe all to its menus, and without those would be loose
/// dots. If no page has a link to show, these are simply the best.
fn best_linked(view: &View, scores: &[f64], options: &ExcerptOptions) -> Vec<NodeId> {
    let sitewide = Sitewide::new(view, options, |_, _| true);
    let mut nodes = Vec::new();
    for target in best_first(view, scores, usize::MAX) {
        let mut inlinks = Vec::new();
        for (source, weight) in view.graph.incoming().weighted_row(target) {
            if source != target && !sitewide.hides(source, target) {
                inlinks.push(Inlink::new(view, scores, source, weight));
            }
        }
        inlinks.order_by(|a, b| b.flow.total_cmp(&a.flow));

        let sources = inlinks.iter().take(SOURCES_TAKEN_ALONG);
        for node in sources.flat_map(|inlink| [inlink.source, target]) {
            if nodes.len() < options.size && !nodes.contains(&node) {
                nodes.push(node);
            }
        }
        if nodes.len() == options.size {
            break;
        }
    }
    if nodes.is_empty() {
        return best_first(view, scores, options.size);
    }
    nodes.order_by(|&a, &b| scores[b as usize].total_cmp(&scores[a as usize]));
    nodes
}

/// The centre, and then the best of the nodes that it has links with.
fn best_neighbours(
    view: &View,
    scores: &[f64],
    centre: NodeId,
    options: &ExcerptOptions,
) -> Vec<NodeId> {
    const FAR: f64 = f64::NEG_INFINITY;

    let sitewide = Sitewide::new(view, options, |source, target| {
        source == centre || target == centre
    });
    let mut claims = vec![FAR; scores.len()];
    for &source in view.graph.incoming().row(centre) {
        if !sitewide.hides(source, centre) {
            claims[source as usize] = scores[source as usize];
        }
    }
    for &target in view.graph.outgoing().row(centre) {
        if !sitewide.hides(centre, target) {
            claims[target as usize] = scores[target as usize];
        }
    }
    claims[centre as usize] = f64::INFINITY;

    let mut nodes = best_first(view, &claims, options.size);
    nodes.retain(|&node| claims[node as usize] > FAR);
    nodes
}

/// Tells which links are left out as sitewide.
struct Sitewide<'a> {
    view: &'a View,
    is_on: bool,
    /// The `(source, target)` pairs that have a link in a page's content; none
    /// where positions are not known.
    in_content: Option<HashSet<(NodeId, NodeId)>>,
}

impl<'a> Sitewide<'a> {
    /// It can answer only for the pairs that `is_wanted` picks.
    fn new(
        view: &'a View,
        options: &ExcerptOptions,
        is_wanted: impl Fn(NodeId, NodeId) -> bool,
    ) -> Self {
        let mut sitewide = Self {
            view,
            is_on: options.hide_sitewide,
            in_content: None,
        };
        let has_positions = view.records().kind() != Kind::Plain && !view.options().undirected;
        if !sitewide.is_on || !has_positions {
            return sitewide;
        }

        let in_content = sitewide.in_content.insert(HashSet::new());
        for link in view.records().links() {
            if link.detail.position == Position::Content
                && let Ok(placed) = view.place(&link)
                && is_wanted(placed.source, placed.target)
            {
                in_content.insert((placed.source, placed.target));
            }
        }
        sitewide
    }

    fn hides(&self, source: NodeId, target: NodeId) -> bool {
        if !self.is_on {
            return false;
        }
        let count = self.view.node_count();
        if count >= SMALLEST_TEMPLATED_SITE && 2 * self.view.in_degree(target) > count {
            return true;
        }
        match &self.in_content {
            Some(pairs) => !pairs.contains(&(source, target)),
            None => false,
        }
    }
}
