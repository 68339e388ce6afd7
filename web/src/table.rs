//! The table of all nodes: filtered and sorted here, and handed out a window at a time.

use std::cell::Ref;

use eigensite_core::NodeId;
use eigensite_core::graph::Status;
use eigensite_core::text::{csv_cell, exact};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::graph::{Graph, Ranked};
use crate::{Result, from_js, to_js};

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default)]
struct Query {
    search: String,
    filter: String,
    sort: String,
    reversed: bool,
}

/// The nodes that the latest query chose, in its order.
pub(crate) struct Selection {
    query: Query,
    nodes: Vec<NodeId>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Row<'a> {
    name: &'a str,
    url: &'a str,
    title: &'a str,
    position: u32,
    status: String,
    noindex: bool,
    depth: Option<u32>,
    links_in: usize,
    links_out: usize,
    scores: Vec<f64>,
}

impl Ranked {
    pub(crate) fn row(&self, node: NodeId) -> Row<'_> {
        let (view, page) = (&self.view, self.view.page(node));
        Row {
            name: view.name(node),
            url: view.url(node),
            title: view.title(node),
            position: self.position(node),
            status: page.status.to_string(),
            noindex: page.noindex,
            depth: page.depth,
            links_in: view.in_degree(node),
            links_out: view.out_degree(node),
            scores: self
                .columns()
                .map(|column| column.scores[node as usize])
                .collect(),
        }
    }

    fn passes(&self, filter: &str, node: NodeId) -> bool {
        let page = self.view.page(node);
        match filter {
            "working" => page.status.is_success() && !page.noindex,
            "broken" => page.status.is_broken(),
            "hidden" => page.noindex || page.status == Status::Blocked,
            "deep" => page.depth > Some(3),
            "no-links-in" => self.view.in_degree(node) == 0,
            "no-links-out" => self.view.out_degree(node) == 0,
            _ => true,
        }
    }

    fn select(&self, query: &Query) -> Vec<NodeId> {
        let view = &self.view;
        let search = query.search.to_lowercase();
        let matches = |node: NodeId| {
            let text = format!("{} {}", view.name(node), view.title(node)).to_lowercase();
            search.split_whitespace().all(|word| text.contains(word))
        };
        let mut nodes = vec![0; view.node_count()];
        view.nodes()
            .for_each(|node| nodes[self.position(node) as usize - 1] = node);
        nodes.retain(|&node| {
            self.passes(&query.filter, node) && (search.is_empty() || matches(node))
        });
        let column = self.columns().find(|column| column.name == query.sort);
        let key = |node: NodeId| match (query.sort.as_str(), column) {
            (_, Some(column)) => -column.scores[node as usize],
            ("in", _) => -(view.in_degree(node) as f64),
            ("out", _) => -(view.out_degree(node) as f64),
            _ => view.page(node).depth.map_or(f64::INFINITY, f64::from),
        };
        match query.sort.as_str() {
            "name" => nodes.sort_by_key(|&node| view.name(node)),
            sort if column.is_some() || ["in", "out", "depth"].contains(&sort) => {
                nodes.sort_by(|&a, &b| key(a).total_cmp(&key(b)))
            }
            _ => {}
        }
        if query.reversed {
            nodes.reverse();
        }
        nodes
    }

    fn selected(&self, query: Query) -> Ref<'_, [NodeId]> {
        if self
            .selection
            .borrow()
            .as_ref()
            .is_none_or(|selection| selection.query != query)
        {
            self.selection.replace(Some(Selection {
                nodes: self.select(&query),
                query,
            }));
        }
        Ref::map(self.selection.borrow(), |selection| {
            selection
                .as_ref()
                .map_or(&[][..], |selection| &selection.nodes)
        })
    }
}

#[wasm_bindgen]
impl Graph {
    /// `count` rows from `offset`, best first unless the query says otherwise.
    #[wasm_bindgen(unchecked_return_type = "Rows")]
    pub fn rows(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue,
        offset: usize,
        count: usize,
    ) -> Result<JsValue> {
        #[derive(Serialize)]
        struct Rows<'a> {
            total: usize,
            offset: usize,
            rows: Vec<Row<'a>>,
        }
        let ranked = self.ranked()?;
        let nodes = ranked.selected(from_js(query)?);
        let rows = nodes
            .iter()
            .skip(offset)
            .take(count)
            .map(|&node| ranked.row(node))
            .collect();
        to_js(&Rows {
            total: nodes.len(),
            offset,
            rows,
        })
    }

    /// One node's row. `page` is its name, its path, or a part that only it has.
    #[wasm_bindgen(unchecked_return_type = "Row")]
    pub fn row(&self, page: &str) -> Result<JsValue> {
        let ranked = self.ranked()?;
        to_js(&ranked.row(ranked.view.find_part(page)?))
    }

    /// All the rows that the query chooses, as CSV.
    pub fn csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue,
    ) -> Result<String> {
        let ranked = self.ranked()?;
        let names: Vec<_> = ranked
            .columns()
            .map(|column| csv_cell(&column.name, ','))
            .collect();
        let mut csv = format!(
            "node,{},status,depth,links_in,links_out,title\n",
            names.join(",")
        );
        for &node in ranked.selected(from_js(query)?).iter() {
            let Row {
                name,
                title,
                status,
                depth,
                links_in,
                links_out,
                scores,
                ..
            } = ranked.row(node);
            let scores = scores.into_iter().map(exact).collect::<Vec<_>>().join(",");
            let (name, title, depth) = (
                csv_cell(name, ','),
                csv_cell(title, ','),
                depth.map(|depth| depth.to_string()).unwrap_or_default(),
            );
            csv += &format!("{name},{scores},{status},{depth},{links_in},{links_out},{title}\n");
        }
        Ok(csv)
    }
}
