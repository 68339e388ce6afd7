//! The reference parser: scraper builds the tree that a browser would.

use std::time::{Duration, Instant};

use eigensite_core::records::{Cause, Failure};
use html5ever::tendril::TendrilSink;
use html5ever::tokenizer::TokenizerOpts;
use html5ever::{ParseOpts, parse_document};
use scraper::node::Element;
use scraper::{Html, HtmlTreeSink, Node};

use super::collect::{Collector, Context};
use super::document::Document;

/// The deepest nesting that is parsed. Browsers flatten a page beyond 512.
const MAX_NESTING: usize = 2000;
const MAX_NODES: usize = 4_000_000;
const MAX_TIME: Duration = Duration::from_secs(20);

/// Hostile markup takes quadratic time, so the limits are checked after every
/// piece of this many bytes.
const PIECE_BYTES: usize = 4096;

/// Reads any markup that is within the limits.
pub(super) fn parse(text: &str) -> Result<Document, Cause> {
    let mut collector = Collector::default();
    walk(text, &mut collector, Context::default(), Instant::now())?;
    Ok(collector.finish())
}

/// Gives the collector a whole document, as if it stood in this context.
fn walk(
    text: &str,
    collector: &mut Collector,
    context: Context,
    started: Instant,
) -> Result<(), Cause> {
    let html = build_tree(text, started)?;

    // Depth first, on a stack of our own, since the tree may be deep.
    let mut pending = vec![(html.tree.root(), context)];
    while let Some((node, context)) = pending.pop() {
        let inner = match node.value() {
            Node::Element(element) => {
                collector.open(context, element.name(), |name| attribute(element, name))
            }
            Node::Text(text) => {
                collector.text(context, text);
                context
            }
            _ => context,
        };

        if let Some(sibling) = node.next_sibling() {
            pending.push((sibling, context));
        }
        let Some(child) = node.first_child() else {
            continue;
        };
        if !is_noscript(node.value()) {
            pending.push((child, inner));
        } else if let Node::Text(markup) = child.value()
            && context.parses_noscript()
        {
            walk(markup, collector, inner, started)?;
        }
    }
    Ok(())
}

fn is_noscript(node: &Node) -> bool {
    node.as_element()
        .is_some_and(|element| element.name() == "noscript")
}

/// Looks in any namespace, so that SVG's `xlink:href` counts as `href`.
fn attribute<'a>(element: &'a Element, wanted: &str) -> Option<&'a str> {
    let (_, value) = element.attrs().find(|(name, _)| *name == wanted)?;
    Some(value)
}

fn build_tree(mut text: &str, started: Instant) -> Result<Html, Cause> {
    let options = ParseOpts {
        // Decoding has taken off the real mark, and each piece would otherwise
        // lose a U+FEFF that starts it.
        tokenizer: TokenizerOpts {
            discard_bom: false,
            ..TokenizerOpts::default()
        },
        ..ParseOpts::default()
    };
    let mut parser = parse_document(HtmlTreeSink::new(Html::new_document()), options);

    while !text.is_empty() {
        let (piece, rest) = text.split_at(text.ceil_char_boundary(PIECE_BYTES));
        parser.process(piece.into());
        text = rest;

        let HtmlTreeSink(so_far) = &parser.tokenizer.sink.sink;
        check_limits(&so_far.borrow(), started)?;
    }
    Ok(parser.finish())
}

fn check_limits(html: &Html, started: Instant) -> Result<(), Cause> {
    if let Some(newest) = html.tree.nodes().next_back()
        && newest.ancestors().nth(MAX_NESTING).is_some()
    {
        return Err(Cause::with_detail(Failure::DeepMarkup, MAX_NESTING));
    }
    if html.tree.nodes().len() > MAX_NODES || started.elapsed() > MAX_TIME {
        return Err(Cause::new(Failure::ComplexMarkup));
    }
    Ok(())
}
