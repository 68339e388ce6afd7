//! Weighs up each page that one page mentions.
//!
//! A link that is there already is judged as if it were not, which makes it an
//! example to learn from.

use alloc::collections::BTreeMap;

use super::corpus::Corpus;
use super::habits::{Habits, Outcome, Rate, neighbours, outcome};
use super::lexicon::Shape;
use super::likeness::Topics;
use super::mentions::{Mention, Standing};
use super::phrases::{Origin, Phrases, Sense};
use super::signals::{BY_HABIT, BY_NAME, Evidence, Signal};
use super::words::is_han;
use crate::prelude::*;
use crate::records::Role;

/// So many of a phrase's mentions on a page are looked at.
const MOST_USES: usize = 8;

/// The tokens on each side of a mention that stand for its sentence.
const WINDOW: usize = 15;

/// A word's rate starts as if this many links had been seen beside it.
const LINKS_ASSUMED: f32 = 2.0;

/// On a site of a few pages, a phrase that is on most of them is not yet common.
const PAGES_ASSUMED: f32 = 300.0;

/// A phrase in a page's title counts as so many in its text.
const USES_OF_A_TITLE: f32 = 2.0;

/// Of two mentions, one in a sentence is taken unless the other scores this much more.
const PREFERENCE_FOR_SENTENCES: f32 = 3.0;

/// All that is known of a site's words.
pub(super) struct Knowledge<'a> {
    pub corpus: Corpus<'a>,
    pub phrases: Phrases,
    /// By node.
    pub mentions: Vec<Vec<Mention>>,
    pub habits: Habits,
    pub topics: Topics,
}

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

/// A sense of a phrase, with what the other pages did with it.
struct Reading<'k> {
    sense: &'k Sense,
    place: usize,
    own_outcome: Option<Outcome>,
    anchored: f32,
}

impl Reading<'_> {
    /// Whether anything but this page's own link speaks for it.
    fn is_known(&self) -> bool {
        self.sense.is_own_name() || self.anchored > 0.0
    }
}

pub(super) struct Judge<'k> {
    known: &'k Knowledge<'k>,
    source: NodeId,
    /// Of each mention of a known phrase, in order.
    spans: Vec<Span>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    passage: u32,
    start: usize,
    end: usize,
    /// The page whose title it is, if that is the source or one that it links to.
    familiar_title: Option<NodeId>,
}

impl<'k> Judge<'k> {
    pub fn new(known: &'k Knowledge, source: NodeId) -> Self {
        let mut judge = Self {
            known,
            source,
            spans: Vec::new(),
        };
        let is_familiar_title = |sense: &&Sense| {
            sense.is_from(Origin::Title) && known.corpus.pages.is_linked(source, sense.target)
        };
        for uses in judge.uses_by_phrase() {
            let readings = judge.readings(uses);
            if !readings.iter().any(Reading::is_known) {
                continue;
            }
            let title = readings.iter().map(|it| it.sense).find(is_familiar_title);
            judge.spans.extend(uses.iter().map(|mention| Span {
                passage: mention.passage,
                start: mention.span().start,
                end: mention.span().end,
                familiar_title: title.map(|sense| sense.target),
            }));
        }
        judge.spans.sort_unstable();
        judge
    }

    fn uses_by_phrase(&self) -> impl Iterator<Item = &'k [Mention]> + use<'k> {
        let mentions = &self.known.mentions[self.source as usize];
        mentions.chunk_by(|left, right| left.phrase == right.phrase)
    }

    fn readings(&self, uses: &[Mention]) -> Vec<Reading<'k>> {
        let known = self.known;
        let reading = |place: usize| {
            let sense = &known.phrases.senses[place];
            let mut own_outcome = None;
            if sense.target != self.source {
                own_outcome = outcome(&known.corpus, [self.source, sense.target], uses);
            }
            let tally = known.habits.senses[place].without(own_outcome);
            Reading {
                sense,
                place,
                own_outcome,
                anchored: tally.of(Outcome::Anchored),
            }
        };
        let places = known.phrases.senses_of(uses[0].phrase);
        places.map(reading).collect()
    }

    /// One case for each mentioned page that `is_wanted` picks, by their ids.
    pub fn cases(&self, is_wanted: impl Fn(NodeId) -> bool) -> Vec<Case<'k>> {
        let mut cases: BTreeMap<NodeId, Case> = BTreeMap::new();
        for uses in self.uses_by_phrase() {
            let readings = self.readings(uses);
            for reading in readings.iter().filter(|reading| reading.is_known()) {
                let target = reading.sense.target;
                if target != self.source
                    && is_wanted(target)
                    && let Some(case) = self.best_case(uses, reading, &readings)
                {
                    keep_better(&mut cases, case);
                }
            }
        }

        let mut cases: Vec<Case> = cases.into_values().collect();
        for case in &mut cases {
            self.add_pair(case);
        }
        cases
    }

    fn best_case(
        &self,
        uses: &'k [Mention],
        reading: &Reading,
        readings: &[Reading],
    ) -> Option<Case<'k>> {
        let target = reading.sense.target;
        let free = uses.iter().filter(|mention| mention.is_free_for(target));
        let mut of_phrase = Evidence::new();
        self.add_name(&mut of_phrase, uses, reading);
        self.add_rivals(&mut of_phrase, reading, readings);

        let mut best: Option<Case> = None;
        for mention in free.take(MOST_USES) {
            let mut evidence = of_phrase;
            self.add_words(&mut evidence, mention, target);
            self.add_place(&mut evidence, mention, reading);
            self.add_overlaps(&mut evidence, mention, reading.sense);
            self.add_spelling(&mut evidence, mention, uses, target);
            let mut score = evidence.score(&BY_HABIT) + evidence.score(&BY_NAME);
            if best.as_ref().is_some_and(|best| score <= best.score) {
                continue;
            }
            let is_in_sentence = mention.is_in_sentence(&self.known.corpus, self.source);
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

    /// How well the phrase names the page.
    fn add_name(&self, evidence: &mut Evidence, uses: &[Mention], reading: &Reading) {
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

        let habits = &self.known.habits;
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
        evidence.set_count(Signal::Anchored, 3.0 * reading.anchored);
        evidence.set_count(Signal::Linked, tally.of(Outcome::Linked));
        evidence.set_count(Signal::Missed, tally.of(Outcome::Missed));
    }

    /// What else the phrase may mean.
    fn add_rivals(&self, evidence: &mut Evidence, reading: &Reading, readings: &[Reading]) {
        let pages = &self.known.corpus.pages;
        let nearness = |node| shared_folders(pages.view.url(self.source), pages.view.url(node));
        let mut elsewhere = 0.0;
        for rival in readings {
            let target = rival.sense.target;
            if target == reading.sense.target || !rival.is_known() {
                continue;
            }
            elsewhere += rival.anchored;
            if target == self.source {
                evidence.set(Signal::MeansSource, libm::sqrtf(rival.sense.share));
            } else if rival.sense.share >= reading.sense.share {
                if nearness(target) > nearness(reading.sense.target) {
                    evidence.set(Signal::RivalIsNearer, true);
                }
                if rival.sense.is_own_name() && pages.links_in_text(self.source, target) {
                    evidence.set(Signal::RivalIsLinked, true);
                }
            }
        }
        let commonness = (reading.anchored + 0.5) / (reading.anchored + elsewhere + 0.5);
        evidence.set(Signal::Commonness, libm::logf(commonness));
    }

    /// What the words look like.
    fn add_words(&self, evidence: &mut Evidence, mention: &Mention, target: NodeId) {
        let corpus = &self.known.corpus;
        let lexicon = &corpus.lexicon;
        let tokens = mention.tokens(corpus, self.source);
        let mut words = 0.0;
        for token in tokens {
            match lexicon.form(token).shape {
                Shape::Name => evidence.set(Signal::Name, true),
                Shape::Syllable if lexicon.spelling(token.form).starts_with(is_han) => words -= 0.5,
                Shape::Syllable => words -= 0.65,
                _ => {}
            }
            words += f32::from(lexicon.form(token).is_telling());
        }
        evidence.set(Signal::Length, libm::logf(words.clamp(1.0, 4.0)));
        evidence.set(Signal::ByHead, mention.is_by_head);

        let spellings = &self.known.phrases.spellings;
        let is_exact = spellings.is_exact(spellings.exact(tokens), target);
        let folded = spellings.in_any_case(lexicon, tokens);
        evidence.set(Signal::SameSpelling, is_exact);
        evidence.set(
            Signal::SameWords,
            spellings.is_same_but_for_case(folded, target),
        );
    }

    /// What stands round them.
    fn add_place(&self, evidence: &mut Evidence, mention: &Mention, reading: &Reading) {
        let corpus = &self.known.corpus;
        let lexicon = &corpus.lexicon;
        let tokens = mention.surroundings(corpus, self.source);
        let span = mention.span();

        let first = lexicon.form(&tokens[span.start]);
        let has_capital = mention.has_telling_capital(corpus, self.source);
        let is_proper_name = self.known.habits.own_uses[reading.place].is_proper_name;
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

        let habits = &self.known.habits;
        let is_link = matches!(mention.standing, Standing::Anchor(_));
        let words = neighbours(corpus, self.source, mention);
        for (side, signal) in [Signal::Before, Signal::After].into_iter().enumerate() {
            let rate = habits.beside[side][&words[side]];
            evidence.set(signal, surprise(rate, habits.overall, is_link));
        }
    }

    /// The other phrases that hold the words, or are held by them.
    fn add_overlaps(&self, evidence: &mut Evidence, mention: &Mention, sense: &Sense) {
        let own = mention.span();
        let starts_by_its_end = |it: &Span| (it.passage, it.start) < (mention.passage, own.end);
        let earlier = &self.spans[..self.spans.partition_point(starts_by_its_end)];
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
        &self,
        evidence: &mut Evidence,
        mention: &Mention,
        uses: &[Mention],
        target: NodeId,
    ) {
        let known = self.known;
        if mention.is_by_head {
            return;
        }
        let spelling_of = |it: &Mention| {
            let tokens = it.tokens(&known.corpus, self.source);
            known.phrases.spellings.exact(tokens)
        };
        let spelling = spelling_of(mention);
        let is_own_link = |it: &Mention| {
            it.standing == Standing::Anchor(target) && !it.is_by_head && spelling_of(it) == spelling
        };
        let linked = known.habits.spelled_to.get(&(spelling, target));
        let linked = linked.map_or(0, |count| count - u32::from(uses.iter().any(is_own_link)));
        let others = known.habits.spelled[&spelling] - 1;
        evidence.set_count(Signal::SpellingAnchored, 3.0 * linked as f32);
        evidence.set_count(Signal::SpellingMissed, others.saturating_sub(linked) as f32);
    }

    /// How the two pages stand to each other.
    fn add_pair(&self, case: &mut Case) {
        let Knowledge { corpus, topics, .. } = self.known;
        let pages = &corpus.pages;
        let [source, target] = [self.source, case.target];
        let evidence = &mut case.evidence;
        evidence.set_count(Signal::Variants, case.phrases as f32 - 1.0);

        let tokens = case.mention.surroundings(corpus, source);
        let span = case.mention.span();
        let before = tokens[..span.start].iter().rev().take(WINDOW);
        let after = tokens[span.end..].iter().take(WINDOW);
        let overlap = topics.overlap(corpus, before.chain(after), target);
        evidence.set(Signal::SentenceLikeness, overlap);
        let agreement = topics.agreement(source, target);
        evidence.set(Signal::PageLikeness, libm::sqrtf(agreement));

        evidence.set(Signal::NoContent, pages.role(target) != Some(Role::Content));
        evidence.set(Signal::LinksBack, pages.links_in_text(target, source));
        evidence.set(Signal::Company, libm::sqrtf(pages.company(source, target)));
    }
}

fn shared_folders(first: &str, second: &str) -> usize {
    let pairs = first.bytes().zip(second.bytes());
    let shared = pairs.take_while(|(left, right)| left == right);
    shared.filter(|&(byte, _)| byte == b'/').count()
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

/// The logarithm of how many more links stand beside a word than chance would put
/// there, leaving out the mention at hand.
fn surprise(rate: Rate, overall: Rate, is_link: bool) -> f32 {
    let seen = (rate.links - u32::from(is_link)) as f32;
    let expected = (rate.all - 1) as f32 * overall.links as f32 / overall.all as f32;
    libm::logf((seen + LINKS_ASSUMED) / (expected + LINKS_ASSUMED))
}
