//! Works out the signals for a link.

use super::habits::{Outcome, Rate, neighbours};
use super::lexicon::Shape;
use super::mentions::{Mention, Standing};
use super::phrases::{Origin, Sense};
use super::signals::{Evidence, Signal};
use super::source::{Knowledge, Reading, Source, Span};
use super::words::is_han;
use crate::prelude::*;
use crate::records::Role;

/// The tokens on each side of a mention that stand for its sentence.
const WINDOW: usize = 15;

/// A word's rate starts as if this many links had been seen beside it.
const LINKS_ASSUMED: f32 = 2.0;

/// On a site of a few pages, a phrase that is on most of them is not yet common.
const PAGES_ASSUMED: f32 = 300.0;

/// A phrase in a page's title counts as so many in its text.
const USES_OF_A_TITLE: f32 = 2.0;

/// A page that links a phrase says as much as so many that do not.
const LINK_IN_MISSES: f32 = 3.0;

/// The signals that all `uses` of a phrase share. `readings` are all that it may mean.
pub(super) fn of_phrase(
    source: &Source,
    uses: &[Mention],
    reading: &Reading,
    readings: &[Reading],
) -> Evidence {
    let mut evidence = Evidence::new();
    add_name(source, &mut evidence, uses, reading);
    add_rivals(source, &mut evidence, reading, readings);
    evidence
}

/// Adds those of one of the uses.
pub(super) fn add_mention(
    source: &Source,
    evidence: &mut Evidence,
    mention: &Mention,
    uses: &[Mention],
    reading: &Reading,
) {
    let target = reading.sense.target;
    add_words(source, evidence, mention, target);
    add_place(source, evidence, mention, reading);
    add_overlaps(source, evidence, mention, reading.sense);
    add_spelling(source, evidence, mention, uses, target);
}

/// How well the phrase names the page.
fn add_name(source: &Source, evidence: &mut Evidence, uses: &[Mention], reading: &Reading) {
    let sense = reading.sense;
    for (signal, origin) in [
        (Signal::Title, Origin::Title),
        (Signal::Term, Origin::Term),
        (Signal::Label, Origin::Label),
        (Signal::Entry, Origin::Entry),
    ] {
        evidence.set(signal, sense.is_from(origin));
    }
    evidence.set(Signal::Cover, sense.title_cover.max(sense.url_cover));
    evidence.set(Signal::LesserCover, sense.title_cover.min(sense.url_cover));
    evidence.set(
        Signal::OnlyEntry,
        sense.is_only_from(Origin::Entry) && reading.anchored == 0.0,
    );
    if sense.is_own_name() {
        evidence.set(Signal::OwnName, true);
        evidence.set(Signal::Share, libm::logf(sense.share));
    }

    let habits = &source.known.habits;
    let phrase = uses[0].phrase as usize;
    let own_uses = habits.own_uses[reading.place].count as f32;
    let all_uses = habits.uses[phrase] as f32;
    let others = habits.users[phrase] - 1 - u32::from(own_uses > 0.0);
    let spread = others as f32 / (habits.pages as f32 + PAGES_ASSUMED);
    evidence.set_count(Signal::Spread, 100.0 * spread);
    let in_title = USES_OF_A_TITLE * evidence.get(Signal::Cover);
    let aboutness = (own_uses + in_title) / (all_uses + in_title);
    evidence.set(Signal::Aboutness, libm::sqrtf(aboutness));
    if sense.is_only_from(Origin::Fragment) && reading.anchored == 0.0 {
        evidence.set(Signal::Fragment, if own_uses > 0.0 { 0.5 } else { 1.0 });
    }

    let tally = habits.senses[reading.place].without(reading.own_outcome);
    evidence.set_count(Signal::Anchored, LINK_IN_MISSES * reading.anchored);
    evidence.set_count(Signal::Linked, tally.of(Outcome::Linked));
    evidence.set_count(Signal::Missed, tally.of(Outcome::Missed));
}

/// What else the phrase may mean.
fn add_rivals(source: &Source, evidence: &mut Evidence, reading: &Reading, readings: &[Reading]) {
    let pages = &source.known.corpus.pages;
    let nearness = |node| shared_folders(pages.view.url(source.node), pages.view.url(node));
    let mut elsewhere = 0.0;
    for rival in readings {
        let target = rival.sense.target;
        if target == reading.sense.target || !rival.is_known() {
            continue;
        }
        elsewhere += rival.anchored;
        if target == source.node {
            evidence.set(Signal::MeansSource, libm::sqrtf(rival.sense.share));
        } else if rival.sense.share >= reading.sense.share {
            if nearness(target) > nearness(reading.sense.target) {
                evidence.set(Signal::RivalIsNearer, true);
            }
            if rival.sense.is_own_name() && pages.links_in_text(source.node, target) {
                evidence.set(Signal::RivalIsLinked, true);
            }
        }
    }
    let commonness = (reading.anchored + 0.5) / (reading.anchored + elsewhere + 0.5);
    evidence.set(Signal::Commonness, libm::logf(commonness));
}

/// What the words look like.
fn add_words(source: &Source, evidence: &mut Evidence, mention: &Mention, target: NodeId) {
    let corpus = &source.known.corpus;
    let lexicon = &corpus.lexicon;
    let tokens = mention.tokens(corpus, source.node);
    let mut words: f32 = 0.0;
    for token in tokens {
        let form = lexicon.form(token);
        words += match form.shape {
            Shape::Syllable if lexicon.spelling(token.form).starts_with(is_han) => 0.5,
            Shape::Syllable => 0.35,
            _ => f32::from(form.is_telling()),
        };
        if form.shape == Shape::Name {
            evidence.set(Signal::Name, true);
        }
    }
    evidence.set(Signal::Length, libm::logf(words.clamp(1.0, 4.0)));
    evidence.set(Signal::ByHead, mention.is_by_head);

    let spellings = &source.known.phrases.spellings;
    let is_exact = spellings.is_exact(spellings.exact(tokens), target);
    let folded = spellings.in_any_case(lexicon, tokens);
    evidence.set(Signal::SameSpelling, is_exact);
    evidence.set(
        Signal::SameWords,
        spellings.is_same_but_for_case(folded, target),
    );
}

/// What stands round them.
fn add_place(source: &Source, evidence: &mut Evidence, mention: &Mention, reading: &Reading) {
    let corpus = &source.known.corpus;
    let lexicon = &corpus.lexicon;
    let tokens = mention.surroundings(corpus, source.node);
    let span = mention.span();

    let first = lexicon.form(&tokens[span.start]);
    let has_capital = mention.has_telling_capital(corpus, source.node);
    let is_proper_name = source.known.habits.own_uses[reading.place].is_proper_name;
    evidence.set(
        Signal::LacksCapital,
        is_proper_name && !first.is_capitalised,
    );
    evidence.set(Signal::Capital, has_capital);
    if span.len() == 1 && first.shape == Shape::Word && !has_capital {
        evidence.set(Signal::LoneWord, 1.0 - evidence.get(Signal::Cover));
        let spread = evidence.get(Signal::Spread);
        evidence.set(
            Signal::SpreadOfWord,
            spread * (1.0 - reading.sense.title_cover),
        );
    }
    evidence.set(Signal::Glued, lexicon.is_glued(tokens, span.clone()));

    let habits = &source.known.habits;
    let is_link = matches!(mention.standing, Standing::Anchor(_));
    let words = neighbours(corpus, source.node, mention);
    for (side, signal) in [Signal::Before, Signal::After].into_iter().enumerate() {
        let rate = habits.beside[side][&words[side]];
        evidence.set(signal, surprise(rate, habits.overall, is_link));
    }
}

/// The other phrases that hold the words, or are held by them.
fn add_overlaps(source: &Source, evidence: &mut Evidence, mention: &Mention, sense: &Sense) {
    let own = mention.span();
    let starts_by_its_end = |it: &Span| (it.passage, it.start) < (mention.passage, own.end);
    let earlier = &source.spans[..source.spans.partition_point(starts_by_its_end)];
    let near = earlier.iter().rev().take(2 * WINDOW);

    let mut equals = 0;
    for other in near.take_while(|other| other.passage == mention.passage) {
        if (other.start..other.end) == own {
            equals += 1;
        } else if other.start <= own.start && own.end <= other.end {
            evidence.set(Signal::Nested, true);
        } else if own.start <= other.start
            && other.end <= own.end
            && other
                .familiar_title
                .is_some_and(|page| page != sense.target)
        {
            let cover = evidence.get(Signal::Cover);
            evidence.set(Signal::HoldsOtherTitle, 1.0 - cover);
        }
    }
    // The whole name is a phrase too.
    if mention.is_by_head && equals > 1 {
        evidence.set(Signal::Nested, true);
    }
}

/// How often other pages link these very letters there.
fn add_spelling(
    source: &Source,
    evidence: &mut Evidence,
    mention: &Mention,
    uses: &[Mention],
    target: NodeId,
) {
    let known = source.known;
    if mention.is_by_head {
        return;
    }
    let spelling_of = |it: &Mention| {
        let tokens = it.tokens(&known.corpus, source.node);
        known.phrases.spellings.exact(tokens)
    };
    let spelling = spelling_of(mention);
    let is_own_link = |it: &Mention| {
        it.standing == Standing::Anchor(target) && !it.is_by_head && spelling_of(it) == spelling
    };
    let linked = known.habits.spelled_to.get(&(spelling, target));
    let linked = linked.map_or(0, |count| count - u32::from(uses.iter().any(is_own_link)));
    let others = known.habits.spelled[&spelling] - 1;
    evidence.set_count(Signal::SpellingAnchored, LINK_IN_MISSES * linked as f32);
    evidence.set_count(Signal::SpellingMissed, others.saturating_sub(linked) as f32);
}

/// How the two pages stand to each other.
pub(super) fn add_pair(
    source: &Source,
    evidence: &mut Evidence,
    mention: &Mention,
    target: NodeId,
) {
    let Knowledge { corpus, topics, .. } = source.known;
    let pages = &corpus.pages;

    let tokens = mention.surroundings(corpus, source.node);
    let span = mention.span();
    let before = tokens[..span.start].iter().rev().take(WINDOW);
    let after = tokens[span.end..].iter().take(WINDOW);
    let overlap = topics.overlap(corpus, before.chain(after), target);
    evidence.set(Signal::SentenceLikeness, overlap);
    let agreement = topics.agreement(source.node, target);
    evidence.set(Signal::PageLikeness, libm::sqrtf(agreement));

    evidence.set(Signal::NoContent, pages.role(target) != Some(Role::Content));
    evidence.set(Signal::LinksBack, pages.links_in_text(target, source.node));
    evidence.set(
        Signal::Company,
        libm::sqrtf(pages.company(source.node, target)),
    );
}

fn shared_folders(first: &str, second: &str) -> usize {
    let pairs = first.bytes().zip(second.bytes());
    let shared = pairs.take_while(|(left, right)| left == right);
    shared.filter(|&(byte, _)| byte == b'/').count()
}

/// The logarithm of how many more links stand beside a word than chance would put
/// there, leaving out the mention at hand.
fn surprise(rate: Rate, overall: Rate, is_link: bool) -> f32 {
    let seen = (rate.links - u32::from(is_link)) as f32;
    let expected = (rate.all - 1) as f32 * overall.links as f32 / overall.all as f32;
    libm::logf((seen + LINKS_ASSUMED) / (expected + LINKS_ASSUMED))
}
