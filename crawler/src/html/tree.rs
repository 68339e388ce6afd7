//! The reference parser: scraper builds the tree that a browser would, with scripting off.

use std::time::{Duration, Instant};

use html5ever::tendril::TendrilSink;
use html5ever::tokenizer::TokenizerOpts;
use html5ever::tree_builder::TreeBuilderOpts;
use html5ever::{ParseOpts, parse_document};
use scraper::{Html, HtmlTreeSink, Node};

use super::MAX_NESTING;
use super::collect::{Collector, Context, Document};

const MAX_NODES: usize = 4_000_000;
const MAX_TIME: Duration = Duration::from_secs(20);

/// Hostile markup takes quadratic time, so the limits are checked after every piece of this size.
const PIECE: usize = 4096;

pub(super) fn parse(text: &str) -> Result<Document, String> {
    let html = build(text)?;
    let mut collector = Collector::default();
    let mut pending = vec![(html.tree.root(), Context::default())];
    while let Some((node, context)) = pending.pop() {
        let inner = match node.value() {
            Node::Element(element) => {
                let attribute = |name: &str| {
                    element
                        .attrs()
                        .find(|(key, _)| *key == name)
                        .map(|(_, value)| value)
                };
                collector.open(context, element.name(), attribute)
            }
            Node::Text(text) => {
                collector.text(context, text);
                context
            }
            _ => context,
        };
        pending.extend(node.next_sibling().map(|sibling| (sibling, context)));
        pending.extend(node.first_child().map(|child| (child, inner)));
    }
    Ok(collector.finish())
}

fn build(mut text: &str) -> Result<Html, String> {
    let tree_builder = TreeBuilderOpts {
        scripting_enabled: false,
        ..Default::default()
    };
    // Decoding has taken off the real mark, and each piece would otherwise lose a U+FEFF that starts it.
    let tokenizer = TokenizerOpts {
        discard_bom: false,
        ..Default::default()
    };
    let mut parser = parse_document(
        HtmlTreeSink::new(Html::new_document()),
        ParseOpts {
            tree_builder,
            tokenizer,
        },
    );
    let started = Instant::now();
    while !text.is_empty() {
        let (piece, rest) = text.split_at(text.ceil_char_boundary(PIECE));
        parser.process(piece.into());
        text = rest;
        let html = parser.tokenizer.sink.sink.0.borrow();
        if html
            .tree
            .nodes()
            .next_back()
            .is_some_and(|newest| newest.ancestors().nth(MAX_NESTING).is_some())
        {
            return Err(format!("its markup is nested more than {MAX_NESTING} deep"));
        }
        if html.tree.nodes().len() > MAX_NODES || started.elapsed() > MAX_TIME {
            return Err("its markup is too complex to parse".into());
        }
    }
    Ok(parser.finish())
}
