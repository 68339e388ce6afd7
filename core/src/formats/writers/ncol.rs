//! The view as NCOL: an edge list with no header and no quotes, as igraph's
//! `Read_Ncol` and NetworkX's `read_weighted_edgelist` take it.

use std::borrow::Cow;
use std::io::{self, Write};

use hashbrown::HashSet;
use percent_encoding::percent_encode_byte;

use super::definition::Definition;
use super::edges::links_and_lone_nodes;
use crate::View;
use crate::prelude::*;
use crate::rank::Column;
use crate::text::exact;

pub(super) const DEFINITION: Definition = Definition {
    holds_scores: false,
    holds_records: false,
    write,
};

fn write(view: &View, _: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let names = words_for_nodes(view);
    for (source, target, weight) in links_and_lone_nodes(view) {
        let source = &names[source as usize];
        let target = &names[target as usize];
        writeln!(out, "{source} {target} {}", exact(weight))?;
    }
    Ok(())
}

/// A distinct word for each node. It is the name, wherever that is one word.
fn words_for_nodes(view: &View) -> Vec<Cow<'_, str>> {
    let mut words: Vec<_> = view.nodes().map(|node| word(view.name(node))).collect();
    let is_kept = |word: &&Cow<str>| matches!(word, Cow::Borrowed(_));
    let mut taken: HashSet<_> = words.iter().filter(is_kept).cloned().collect();

    for word in &mut words {
        if let Cow::Owned(changed) = word {
            while changed.is_empty() || !taken.insert(changed.clone().into()) {
                changed.push('_');
            }
        }
    }
    words
}

/// A name with percent-encoding for what would end it, quote it, or start a
/// comment or a formula.
fn word(name: &str) -> Cow<'_, str> {
    let is_special = |(place, letter): (usize, char)| {
        let starts_formula = place == 0 && "=+-@'".contains(letter) && name.parse::<i64>().is_err();
        letter.is_whitespace() || letter.is_control() || "#\"".contains(letter) || starts_formula
    };
    if !name.is_empty() && !name.char_indices().any(is_special) {
        return name.into();
    }

    let mut word = String::new();
    for (place, letter) in name.char_indices() {
        if is_special((place, letter)) {
            word.extend(letter.to_string().bytes().map(percent_encode_byte));
        } else {
            word.push(letter);
        }
    }
    word.into()
}
