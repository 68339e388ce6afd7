//! Rankings for a query: text picks the pages, and links put them in order.

use hashbrown::HashSet;

use super::blend::{blend, check_mix};
use super::bm25::bm25;
use super::query_topics::weigh_topics;
use super::word_counts::{Terms, WordCounts};
use crate::View;
use crate::prelude::*;
use crate::rank::order::best_named;
use crate::rank::{Algorithm, Column, RankOptions, best_first, rank, rank_graph};
use crate::sparse::{Duplicates, Graph};
use crate::text::quoted;
use crate::url;

const TOPIC: &str = "topic";

const DEFAULT_ROOT_SIZE: usize = 200;
const DEFAULT_MIX: f64 = 0.3;
const DEFAULT_IN_LINKS: usize = 50;

/// What to search for, and how.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct SearchOptions {
    /// Words to match against titles, URLs and incoming anchors.
    pub query: String,
    /// The root set, by name, in place of a query.
    pub root: Vec<String>,
    /// `hits` or `salsa`, which run on the base set, or any other ranking,
    /// which is blended with the text.
    pub algorithm: Option<String>,
    /// The most matches in the root set.
    pub root_size: usize,
    /// The most in-neighbours of each root page in the base set; 50 by default.
    pub in_links: Option<usize>,
    /// The link score's share in a blend; 0.3 by default.
    pub mix: Option<f64>,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            query: String::new(),
            root: Vec::new(),
            algorithm: None,
            root_size: DEFAULT_ROOT_SIZE,
            in_links: None,
            mix: None,
        }
    }
}

impl SearchOptions {
    /// The ranking that will be used. Within one site SALSA would find only the
    /// menu, so there it is a blend.
    pub fn algorithm_for(&self, view: &View) -> &str {
        if let Some(algorithm) = &self.algorithm {
            return algorithm;
        }
        let is_one_site = !view.base().is_empty();
        let wants_base_set = self.in_links.is_some() || !self.root.is_empty();
        if self.mix.is_some() || (is_one_site && !wants_base_set) {
            "pagerank"
        } else {
            "salsa"
        }
    }
}

/// What a search found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SearchResult {
    /// The size of the root set.
    pub root: usize,
    /// The nodes and links of the base set; none for a blend.
    pub base: Option<(usize, usize)>,
    /// What each hit's scores are. The first decides the order.
    pub columns: Vec<String>,
    /// Best first.
    pub hits: Vec<Hit>,
    /// The weight that the query gave each topic, the heaviest first; empty if it gave none.
    pub topic_weights: Vec<(String, f64)>,
}

/// One page of a search result.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Hit {
    /// Its name.
    pub node: String,
    /// Its title, if it has one.
    pub title: String,
    /// One for each of the result's columns.
    pub scores: Vec<f64>,
}

/// Searches a view. `options` are those of the link ranking. If they have topics, that
/// is `topic` by default, and the query weighs the topics unless they have weights.
///
/// # Errors
///
/// If nothing matches, an option does not suit the ranking, or the ranking
/// fails.
pub fn search(
    view: &View,
    search: &SearchOptions,
    options: &RankOptions,
    progress: Progress,
) -> Result<SearchResult> {
    let algorithm = match search.algorithm {
        None if !options.topics.is_empty() => Algorithm::named(TOPIC)?,
        _ => Algorithm::named(search.algorithm_for(view))?,
    };
    let uses_base_set = matches!(algorithm.name, "hits" | "salsa");
    if uses_base_set && search.mix.is_some() {
        let message = "does not apply to hits or salsa, which are not blended";
        return Err(Error::option("mix", message));
    }
    if !uses_base_set && search.in_links.is_some() {
        return Err(Error::option("in-links", "applies only to hits and salsa"));
    }
    let mix = search.mix.unwrap_or(DEFAULT_MIX);
    check_mix(mix)?;

    let terms = Terms::of(&search.query);
    let is_by_topic = algorithm.name == TOPIC;
    let text = text_scores(view, &terms, is_by_topic);
    let mut nodes = root_set(view, search, &text)?;
    let root = nodes.len();
    let mut base = None;
    let mut topic_weights = Vec::new();
    let mut columns = if uses_base_set {
        nodes = base_set(view, &nodes, search.in_links.unwrap_or(DEFAULT_IN_LINKS));
        let graph = subgraph(view, &nodes);
        base = Some((graph.node_count(), graph.link_count()));
        rank_graph(view, &graph, algorithm, options, progress)?.columns
    } else {
        let mut options = options.clone();
        if is_by_topic && options.topic_weight.is_empty() && !terms.is_empty() {
            topic_weights = weigh_topics(view, &options.topics, &terms)?;
            options.topic_weight.clone_from(&topic_weights);
        }
        let ranking = rank(view, algorithm.name, &options, progress)?;
        let links = scores_of(&nodes, ranking.scores());
        let blended = blend(&scores_of(&nodes, &text), &links, mix);
        vec![column("score", blended), column(algorithm.name, links)]
    };
    if !search.query.is_empty() {
        columns.push(column("text", scores_of(&nodes, &text)));
    }

    Ok(SearchResult {
        root,
        base,
        hits: hits(view, &nodes, &columns),
        columns: columns.into_iter().map(|column| column.name).collect(),
        topic_weights,
    })
}

/// Each node's match by its title, URL and anchors. A search `by_topic` reads the pages'
/// text anyway, and turns to that if nothing else matches.
fn text_scores(view: &View, terms: &Terms, by_topic: bool) -> Vec<f64> {
    if terms.is_empty() {
        return vec![0.0; view.node_count()];
    }
    let scores = bm25(&WordCounts::of_labels(view, terms));
    if by_topic && view.records().has_main_text() && scores.iter().all(|&score| score == 0.0) {
        return bm25(&WordCounts::of_text(view, terms, &view.nodes().collect()));
    }
    scores
}

fn scores_of(nodes: &[NodeId], scores: &[f64]) -> Vec<f64> {
    nodes.iter().map(|&node| scores[node as usize]).collect()
}

fn column(name: &str, scores: Vec<f64>) -> Column {
    Column {
        name: name.into(),
        scores,
    }
}

/// The nodes in the order of the first column. Columns go by place in `nodes`.
fn hits(view: &View, nodes: &[NodeId], columns: &[Column]) -> Vec<Hit> {
    let name = |place: NodeId| view.name(nodes[place as usize]);
    let mut hits = Vec::new();
    for place in best_named(&columns[0].scores, name, usize::MAX) {
        hits.push(Hit {
            node: name(place).into(),
            title: view.title(nodes[place as usize]).into(),
            scores: columns
                .iter()
                .map(|column| column.scores[place as usize])
                .collect(),
        });
    }
    hits
}

/// The nodes that the user named, or else the best matches; in rising order.
fn root_set(view: &View, search: &SearchOptions, text: &[f64]) -> Result<Vec<NodeId>> {
    let mut root = Vec::new();
    for name in &search.root {
        root.push(view.find(name)?);
    }
    if root.is_empty() {
        root = best_first(view, text, search.root_size);
        root.retain(|&node| text[node as usize] > 0.0);
    }
    if root.is_empty() {
        let remedy = if view.records().pages.is_empty() {
            "give the nodes titles with --nodes"
        } else {
            "try other words"
        };
        let query = quoted(&search.query);
        return Err(Error::input(format!(
            "no title, URL or anchor matches {query}; {remedy}"
        )));
    }
    root.sort_unstable();
    root.dedup();
    Ok(root)
}

/// The root set, all that it links to, and some of what links to it; in rising
/// order.
fn base_set(view: &View, root: &[NodeId], in_links: usize) -> Vec<NodeId> {
    let mut nodes = root.to_vec();
    for &node in root {
        nodes.extend(view.graph.outgoing().row(node));

        // Evenly spaced by name: the same in any node order, and not all from
        // one host.
        let mut sources = view.graph.incoming().row(node).to_vec();
        sources.order_by_key(|&source| view.name(source));
        let picks = in_links.min(sources.len()) as u64;
        for pick in 0..picks {
            let place = pick * sources.len() as u64 / picks;
            nodes.push(sources[place as usize]);
        }
    }
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The links among `nodes`. Where several hosts take part, links inside one are
/// navigation and are left out.
fn subgraph(view: &View, nodes: &[NodeId]) -> Graph {
    let hosts: Vec<Option<String>> = nodes
        .iter()
        .map(|&node| url::host(view.url(node)).map(str::to_lowercase))
        .collect();
    let spans_hosts = hosts.iter().flatten().collect::<HashSet<_>>().len() > 1;

    let mut links = Vec::new();
    for (target, &node) in nodes.iter().enumerate() {
        for (source, weight) in view.graph.incoming().weighted_row(node) {
            let Ok(source) = nodes.binary_search(&source) else {
                continue;
            };
            let is_within_host = hosts[source].is_some() && hosts[source] == hosts[target];
            if !(spans_hosts && is_within_host) {
                links.push((source as NodeId, target as NodeId, weight));
            }
        }
    }
    Graph::from_links(nodes.len(), links.into_iter(), true, Duplicates::Sum)
}
