//! Finds the best place on a page for a link to each page that it mentions.

use alloc::collections::BTreeMap;

use super::evidence::{add_mention, add_pair, of_phrase};
use super::mentions::Mention;
use super::signals::{BY_HABIT, BY_NAME, Evidence, Signal};
use super::source::{Reading, Source};
use crate::prelude::*;

/// So many of a phrase's mentions on a page are looked at.
const MOST_USES: usize = 8;

/// Most mentions are of common words. If a phrase scores less than the first of these
/// wherever it stands, only one is looked at; and below the second, none.
const UNPROMISING: f32 = -4.0;
const HOPELESS: f32 = -6.0;

/// Of two mentions, one in a sentence is taken unless the other scores this much more.
const PREFERENCE_FOR_SENTENCES: f32 = 3.0;

/// The best place on a page for a link to one other.
pub(super) struct Case<'k> {
    pub target: NodeId,
    pub mention: &'k Mention,
    pub evidence: Evidence,
    pub is_in_sentence: bool,
    score: f32,
    /// How many phrases on the page name the target.
    phrases: usize,
}

/// One case for each mentioned page that `is_wanted` picks, by their ids.
pub(super) fn cases<'k>(source: &Source<'k>, is_wanted: impl Fn(NodeId) -> bool) -> Vec<Case<'k>> {
    let mut cases: BTreeMap<NodeId, Case> = BTreeMap::new();
    for uses in source.uses_by_phrase() {
        let readings = source.readings(uses);
        for reading in readings.iter().filter(|reading| reading.is_known()) {
            let target = reading.sense.target;
            if target != source.node
                && is_wanted(target)
                && let Some(case) = best_case(source, uses, reading, &readings)
            {
                keep_better(&mut cases, case);
            }
        }
    }

    let mut cases: Vec<Case> = cases.into_values().collect();
    cases.retain(|case| promise_of(&case.evidence) >= HOPELESS);
    for case in &mut cases {
        case.evidence
            .set_count(Signal::Variants, case.phrases as f32 - 1.0);
        add_pair(source, &mut case.evidence, case.mention, case.target);
    }
    cases
}

/// `uses` are the mentions of one phrase, and `readings` all that it may mean.
fn best_case<'k>(
    source: &Source,
    uses: &'k [Mention],
    reading: &Reading,
    readings: &[Reading],
) -> Option<Case<'k>> {
    let target = reading.sense.target;
    let free = uses.iter().filter(|mention| mention.is_free_for(target));
    let shared = of_phrase(source, uses, reading, readings);

    let promise = promise_of(&shared);
    if promise < HOPELESS {
        return None;
    }
    let looked_at = if promise < UNPROMISING { 1 } else { MOST_USES };

    let mut best: Option<Case> = None;
    for mention in free.take(looked_at) {
        let mut evidence = shared;
        add_mention(source, &mut evidence, mention, uses, reading);
        let mut score = evidence.score(&BY_HABIT) + evidence.score(&BY_NAME);
        let is_in_sentence = mention.is_in_sentence(&source.known.corpus, source.node);
        if !is_in_sentence {
            score -= PREFERENCE_FOR_SENTENCES;
        }
        if best.as_ref().is_none_or(|best| score > best.score) {
            best = Some(Case {
                target,
                mention,
                evidence,
                is_in_sentence,
                score,
                phrases: 1,
            });
        }
    }
    best
}

fn promise_of(evidence: &Evidence) -> f32 {
    evidence.score(&BY_HABIT).max(evidence.score(&BY_NAME))
}

fn keep_better<'k>(cases: &mut BTreeMap<NodeId, Case<'k>>, mut case: Case<'k>) {
    if let Some(other) = cases.remove(&case.target) {
        let phrases = case.phrases + other.phrases;
        if other.score >= case.score {
            case = other;
        }
        case.phrases = phrases;
    }
    cases.insert(case.target, case);
}
