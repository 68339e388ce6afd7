//! Finds the node for a URL or path as another tool spells it.

use alloc::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};
use percent_encoding::percent_decode_str;

use crate::prelude::*;
use crate::text::{counted, quoted};
use crate::{View, url};

/// How the parameters start that say where a visitor came from.
const TRACKING: [&str; 7] = ["utm_", "gclid", "fbclid", "msclkid", "srsltid", "mc_", "_g"];

/// Why a row has no node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Miss {
    NotCrawled,
    NotRanked,
    OtherHost,
    NoUrl,
}

/// How many rows missed for each reason, and the first of them.
#[derive(Default)]
pub(super) struct Misses(BTreeMap<Miss, (usize, String)>);

impl Misses {
    pub fn add(&mut self, miss: Miss, cell: &str) {
        let (count, _) = self.0.entry(miss).or_insert_with(|| (0, cell.into()));
        *count += 1;
    }

    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for (miss, (count, first)) in &self.0 {
            let reason = match miss {
                Miss::NotCrawled => {
                    "a URL that the graph lacks (an orphan, or a page that is gone)"
                }
                Miss::NotRanked => "a URL that is linked to, but left out of the ranking",
                Miss::OtherHost => "a URL on another host",
                Miss::NoUrl => "no URL or path",
            };
            let rows = counted(*count, "row");
            let example = match first.as_str() {
                "" => String::new(),
                first => format!(", such as {}", quoted(first)),
            };
            sentences.push(format!("{rows} with {reason}{example}"));
        }
        sentences
    }
}

/// A URL without what differs between spellings of one page.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Address {
    /// Empty for a path alone.
    host: String,
    rest: String,
}

impl Address {
    fn of(text: &str) -> Option<Self> {
        let text = url::without_fragment(text);
        let whole = text.split_once("://").map_or(text, |(_, rest)| rest);
        let (host, rest) = whole.split_at(whole.find(['/', '?']).unwrap_or(whole.len()));
        let has_host = url::is_web(text) || host.contains('.') && !host.contains(' ');
        if !has_host && !text.starts_with('/') {
            return None;
        }

        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        // Search engines know an app's first route by the document's URL.
        let path = path.trim_end_matches("#/").trim_end_matches("#!/");
        let path = path.trim_end_matches("index.html").trim_end_matches('/');
        let mut rest = path.to_string();
        for parameter in query.split('&').filter(|parameter| !parameter.is_empty()) {
            if !TRACKING.iter().any(|start| parameter.starts_with(start)) {
                rest.extend(["?", parameter]);
            }
        }
        Some(Self {
            host: host.to_lowercase().trim_start_matches("www.").into(),
            rest: percent_decode_str(&rest).decode_utf8_lossy().into(),
        })
    }
}

pub(super) struct Addresses<'a> {
    view: &'a View,
    /// None for a page that is recorded but not ranked.
    nodes: HashMap<Address, Option<NodeId>>,
    hosts: HashSet<String>,
    /// The host that paths are on.
    home: String,
    /// The table's host, if the graph is of a copy of it, such as a built folder.
    alias: Option<String>,
}

impl<'a> Addresses<'a> {
    pub fn new<'c>(view: &'a View, cells: impl Iterator<Item = &'c str>) -> Self {
        let records = view.records();
        let mut nodes: HashMap<Address, Option<NodeId>> = HashMap::new();
        let mut own_hosts = Vec::new();
        for record in records.nodes() {
            let page = records.page(record);
            if let Some(address) = Address::of(records.url(record))
                && !page.external
            {
                own_hosts.push(address.host.clone());
                let node = nodes.entry(address).or_default();
                // Of `/a` and `/a/`, the one that works is meant.
                if node.is_none() || page.is_working() {
                    *node = view.node_of(record).or(*node);
                }
            }
        }

        let hosts: HashSet<String> = own_hosts.iter().cloned().collect();
        let addresses = cells.filter_map(Address::of);
        let mut named: Vec<String> = addresses.map(|address| address.host).collect();
        named.retain(|host| !host.is_empty());
        let is_elsewhere = !named.iter().any(|host| hosts.contains(host));
        Self {
            view,
            nodes,
            hosts,
            home: commonest(own_hosts).unwrap_or_default(),
            alias: commonest(named).filter(|_| is_elsewhere),
        }
    }

    pub fn note(&self) -> Option<String> {
        let alias = self.alias.as_ref()?;
        let home = &self.home;
        Some(format!(
            "its URLs on {alias} are matched by path with the pages on {home}"
        ))
    }

    pub fn find(&self, cell: &str) -> Result<NodeId, Miss> {
        if let Some(node) = self.view.get(cell) {
            return Ok(node);
        }
        let mut address = Address::of(cell).ok_or(Miss::NoUrl)?;
        if address.host.is_empty() || self.alias.as_ref() == Some(&address.host) {
            address.host.clone_from(&self.home);
        }
        match self.nodes.get(&address) {
            Some(node) => node.ok_or(Miss::NotRanked),
            None if self.hosts.contains(&address.host) => Err(Miss::NotCrawled),
            None => Err(Miss::OtherHost),
        }
    }
}

fn commonest(mut hosts: Vec<String>) -> Option<String> {
    hosts.order_by(Ord::cmp);
    let runs = hosts.chunk_by(|left, right| left == right);
    runs.max_by_key(|run| run.len()).map(|run| run[0].clone())
}
