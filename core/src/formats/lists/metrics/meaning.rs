//! Tells which columns hold search figures, in any language.
//!
//! Search Console's four columns are known by how they relate: the third is the
//! first divided by the second. Other tables are known by their headers.

use crate::formats::table::cell::key;
use crate::metrics::{IMPRESSIONS, POSITION};
use crate::prelude::*;

/// A rate that was rounded for display may be off by this much.
const ROUNDING: f64 = 0.006;

/// Parts of headers, as [`key`] gives them. A rate's header may hold "click" too,
/// and so it is sought first.
const HEADERS: [(Meaning, &str); 4] = [
    (
        Meaning::ClickRate,
        "ctr clickthrough klickrate 点击率 點閱率",
    ),
    (
        Meaning::Clicks,
        "click clic klick klik clique tıklama клик kлик クリック 点击 點擊 클릭",
    ),
    (
        Meaning::Impressions,
        "impres vertoning wyświetl visning exponering gosterim zobrazen tayangan показ 表示回数 展示 曝光 노출",
    ),
    (
        Meaning::Position,
        "positi posici posiç posisi posizi pozyc pozic pozisyon konum позици 順位 排名 순위",
    ),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Clicks,
    Impressions,
    ClickRate,
    Position,
    /// Any other whole numbers.
    Count,
    /// Any other percentages.
    Share,
    /// Any other fractions.
    Mean,
}

impl Meaning {
    pub fn adds_up(self) -> bool {
        matches!(self, Self::Clicks | Self::Impressions | Self::Count)
    }

    /// What such a column is called, if it holds a search figure.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Clicks => Some("clicks"),
            Self::Impressions => Some(IMPRESSIONS),
            Self::ClickRate => Some("ctr"),
            Self::Position => Some(POSITION),
            Self::Count | Self::Share | Self::Mean => None,
        }
    }
}

pub(super) struct Column {
    pub header: String,
    pub meaning: Meaning,
    /// By row.
    pub values: Vec<Option<f64>>,
}

pub(super) fn find_search_figures(columns: &mut [Column]) {
    if let Some(places) = places_in_search_console(columns) {
        let meanings = [
            Meaning::Clicks,
            Meaning::Impressions,
            Meaning::ClickRate,
            Meaning::Position,
        ];
        for (place, meaning) in places.into_iter().zip(meanings) {
            columns[place].meaning = meaning;
        }
        return;
    }

    for (meaning, parts) in HEADERS {
        let mut is_first = true;
        for column in columns.iter_mut() {
            let can_be = !meaning.adds_up() || column.meaning == Meaning::Count;
            if !can_be || column.meaning.name().is_some() || !holds_any(&column.header, parts) {
                continue;
            }
            if core::mem::take(&mut is_first) {
                column.meaning = meaning;
            } else if !meaning.adds_up() && column.meaning == Meaning::Count {
                // Another period's positions happen to be whole numbers.
                column.meaning = Meaning::Mean;
            }
        }
    }
}

pub(super) fn names_a_search_figure(header: &str) -> bool {
    HEADERS.iter().any(|(_, parts)| holds_any(header, parts))
}

fn holds_any(header: &str, parts: &str) -> bool {
    let header = key(header);
    parts.split(' ').any(|part| header.contains(part))
}

/// An export that compares two periods has each column twice, the later first.
fn places_in_search_console(columns: &[Column]) -> Option<[usize; 4]> {
    let places = match columns.len() {
        4 => [0, 1, 2, 3],
        8 => [0, 2, 4, 6],
        _ => return None,
    };
    let [clicks, impressions, rates, positions] = places.map(|place| &columns[place]);
    if clicks.meaning != Meaning::Count || impressions.meaning != Meaning::Count {
        return None;
    }

    let mut seen_rows = 0;
    for row in 0..clicks.values.len() {
        let figures = [clicks, impressions, rates, positions].map(|column| column.values[row]);
        if let [Some(clicks), Some(impressions), Some(rate), Some(position)] = figures
            && impressions > 0.0
        {
            if (clicks / impressions - rate).abs() > ROUNDING || position < 1.0 {
                return None;
            }
            seen_rows += 1;
        }
    }
    (seen_rows > 0).then_some(places)
}
