//! Rankings for a query: text picks the pages, and links put them in order.

use hashbrown::{HashMap, HashSet};

use super::evaluate::{blend, check_mix};
use super::words::{url_words, words};
use crate::View;
use crate::prelude::*;
use crate::rank::order::best_named;
use crate::rank::{Algorithm, RankOptions, rank, rank_graph};
use crate::records::Text;
use crate::sparse::{Duplicates, Graph};
use crate::text::quoted;
use crate::url;

const BM25_SATURATION: f64 = 1.2;
const BM25_LENGTH_WEIGHT: f64 = 0.75;
const DEFAULT_MIX: f64 = 0.3;
const DEFAULT_IN_LINKS: usize = 50;

/// What to search for, and how.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct SearchOptions {
    /// Words to match against titles, URLs and incoming anchors.
    pub query: String,
    /// The root set, by name, in place of a query.
    pub root: Vec<String>,
    /// `hits` or `salsa`, which run on the base set, or any other ranking, which is blended with the text.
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
            root_size: 200,
            in_links: None,
            mix: None,
        }
    }
}

impl SearchOptions {
    /// The ranking that will be used. Within one site SALSA would find only the menu, so there it is a blend.
    pub fn algorithm_for(&self, view: &View) -> &str {
        let wants_base_set = self.in_links.is_some() || !self.root.is_empty();
        let blends = self.mix.is_some() || (!view.base().is_empty() && !wants_base_set);
        self.algorithm
            .as_deref()
            .unwrap_or(if blends { "pagerank" } else { "salsa" })
    }
}

/// What a search found.
#[derive(Clone, Debug, Serialize)]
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
}

/// One page of a search result.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Hit {
    /// Its name.
    pub node: String,
    /// Its title, if it has one.
    pub title: String,
    /// One for each of the result's columns.
    pub scores: Vec<f64>,
}

/// Searches a view. `options` are those of the link ranking.
pub fn search(
    view: &View,
    search: &SearchOptions,
    options: &RankOptions,
    progress: Progress,
) -> Result<SearchResult> {
    let algorithm = Algorithm::named(search.algorithm_for(view))?;
    let uses_base_set = matches!(algorithm.name, "hits" | "salsa");
    match (uses_base_set, search.mix, search.in_links) {
        (true, Some(_), _) => {
            return Err(Error::option(
                "mix",
                "does not apply to hits or salsa, which are not blended",
            ));
        }
        (false, _, Some(_)) => {
            return Err(Error::option("in-links", "applies only to hits and salsa"));
        }
        _ => {}
    }
    let mix = check_mix(search.mix.unwrap_or(DEFAULT_MIX))?;
    let text = text_scores(view, &search.query);
    let root = root_set(view, search, &text)?;
    let text_of = |nodes: &[NodeId]| {
        nodes
            .iter()
            .map(|&node| text[node as usize])
            .collect::<Vec<_>>()
    };
    let (nodes, base, mut columns) = if uses_base_set {
        let nodes = base_set(view, &root, search.in_links.unwrap_or(DEFAULT_IN_LINKS));
        let graph = subgraph(view, &nodes);
        let columns = rank_graph(view, &graph, algorithm, options, progress)?.columns;
        let columns: Vec<_> = columns
            .into_iter()
            .map(|column| (column.name, column.scores))
            .collect();
        (
            nodes,
            Some((graph.node_count(), graph.link_count())),
            columns,
        )
    } else {
        let ranking = rank(view, algorithm.name, options, progress)?;
        let links: Vec<f64> = root
            .iter()
            .map(|&node| ranking.scores()[node as usize])
            .collect();
        (
            root.clone(),
            None,
            vec![
                ("score".into(), blend(&text_of(&root), &links, mix)),
                (algorithm.name.into(), links),
            ],
        )
    };
    if !search.query.is_empty() {
        columns.push(("text".into(), text_of(&nodes)));
    }
    let hit = |place: NodeId| {
        let (node, scores) = (
            nodes[place as usize],
            columns
                .iter()
                .map(|column| column.1[place as usize])
                .collect(),
        );
        Hit {
            node: view.name(node).into(),
            title: view.title(node).into(),
            scores,
        }
    };
    let hits = best_named(
        &columns[0].1,
        |place| view.name(nodes[place as usize]),
        usize::MAX,
    )
    .into_iter()
    .map(hit)
    .collect();
    Ok(SearchResult {
        root: root.len(),
        base,
        hits,
        columns: columns.into_iter().map(|column| column.0).collect(),
    })
}

fn root_set(view: &View, search: &SearchOptions, text: &[f64]) -> Result<Vec<NodeId>> {
    let mut root = search
        .root
        .iter()
        .map(|name| view.find(name))
        .collect::<Result<Vec<_>>>()?;
    if search.root.is_empty() {
        root = crate::rank::best_first(view, text, search.root_size);
        root.retain(|&node| text[node as usize] > 0.0);
    }
    root.sort_unstable();
    root.dedup();
    if root.is_empty() {
        let hint = if view.records().pages.is_empty() {
            "; give the nodes titles with --nodes"
        } else {
            "; try other words"
        };
        return Err(Error::input(format!(
            "no title, URL or anchor matches {}{hint}",
            quoted(&search.query)
        )));
    }
    Ok(root)
}

/// BM25 over each node's title, URL and incoming anchors.
fn text_scores(view: &View, query: &str) -> Vec<f64> {
    let terms: Vec<String> = words(query)
        .collect::<alloc::collections::BTreeSet<_>>()
        .into_iter()
        .collect();
    let mut scores = vec![0.0; view.node_count()];
    if terms.is_empty() {
        return scores;
    }
    // A text's length, and the terms in it.
    let digest = |words: &mut dyn Iterator<Item = String>| {
        words.fold((0.0, Vec::new()), |(length, mut found), word| {
            found.extend(terms.binary_search(&word));
            (length + 1.0, found)
        })
    };
    let mut lengths = vec![0.0; view.node_count()];
    let mut frequencies = vec![HashMap::<NodeId, f64>::new(); terms.len()];
    let mut add = |node: NodeId, (length, found): &(f64, Vec<usize>)| {
        lengths[node as usize] += length;
        found
            .iter()
            .for_each(|&term| *frequencies[term].entry(node).or_default() += 1.0);
    };
    for node in view.nodes() {
        add(
            node,
            &digest(&mut words(view.title(node)).chain(url_words(view, node))),
        );
    }
    let mut anchors: HashMap<Text, _> = HashMap::new();
    for link in view
        .records()
        .links()
        .filter(|link| !link.detail.anchor.is_empty() && view.place(link).is_ok())
    {
        let anchor = anchors
            .entry(link.detail.anchor)
            .or_insert_with_key(|&text| digest(&mut words(view.records().text(text))));
        view.node_of(link.target)
            .into_iter()
            .for_each(|node| add(node, anchor));
    }
    let count = lengths.len() as f64;
    let mean_length = lengths.iter().sum::<f64>() / count;
    for matches in frequencies {
        let rarity =
            libm::log(1.0 + (count - matches.len() as f64 + 0.5) / (matches.len() as f64 + 0.5));
        for (node, frequency) in matches {
            let length = 1.0 - BM25_LENGTH_WEIGHT
                + BM25_LENGTH_WEIGHT * lengths[node as usize] / mean_length;
            scores[node as usize] += rarity * frequency * (BM25_SATURATION + 1.0)
                / (frequency + BM25_SATURATION * length);
        }
    }
    scores
}

/// The root set, all that it links to, and some of what links to it; in rising order.
fn base_set(view: &View, root: &[NodeId], in_links: usize) -> Vec<NodeId> {
    let mut nodes = root.to_vec();
    for &node in root {
        nodes.extend(view.graph.outgoing().row(node));
        // Evenly spaced by name: the same in any node order, and not all from one host.
        let mut sources = view.graph.incoming().row(node).to_vec();
        sources.sort_unstable_by_key(|&source| view.name(source));
        let count = in_links.min(sources.len());
        nodes.extend(
            (0..count)
                .map(|pick| sources[(pick as u64 * sources.len() as u64 / count as u64) as usize]),
        );
    }
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// The links among `nodes`. Where several hosts take part, links inside one are navigation and are left out.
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
            if !spans_hosts || hosts[source].is_none() || hosts[source] != hosts[target] {
                links.push((source as NodeId, target as NodeId, weight));
            }
        }
    }
    Graph::from_links(nodes.len(), links.into_iter(), true, Duplicates::Sum)
}
