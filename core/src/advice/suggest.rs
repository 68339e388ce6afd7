//! The new links that would raise a page's PageRank most.
//!
//! Each candidate's gain is first bounded. Candidates are then solved exactly
//! in the order of their bounds, until no other could enter the list.

use super::exact::{check_plain_links, exact_job, position};
use super::new_link::{FIXED_SOLVES, NewLinks};
use super::related::Relatedness;
use super::site_text::SiteText;
use crate::View;
use crate::prelude::*;
use crate::rank::RankOptions;
use crate::rank::order::best_named;
use crate::records::candidate::LIKELY;
use crate::records::{Kind, Role};

/// Each suggestion costs a solve, so not all are listed.
const DEFAULT_TOP: usize = 10;

/// Stands for the bound of a page that cannot take the link.
const NO_CANDIDATE: f64 = -1.0;

/// Gains that agree to this many digits are a tie, which goes by name.
const TIE: f64 = 1e-8;

/// The most candidates that are solved exactly beyond those asked for.
const MAX_FURTHER_SOLVES: usize = 500;

/// Which links may be suggested, and how many.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct SuggestOptions<'a> {
    /// The most links; 10 by default.
    pub top: usize,
    /// Whether the user would put a link on this page; on any by default.
    pub is_allowed: &'a dyn Fn(NodeId) -> bool,
    /// How related to the target a page must be, from 0 (the default) to 1.
    pub min_related: f64,
}

impl Default for SuggestOptions<'_> {
    fn default() -> Self {
        Self {
            top: DEFAULT_TOP,
            is_allowed: &|_| true,
            min_related: 0.0,
        }
    }
}

/// The best new links to one page.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Suggestions {
    /// The page's name.
    pub node: String,
    /// Its PageRank now.
    pub score: f64,
    /// Its place now, from 1.
    pub position: u32,
    /// How many pages could take the link.
    pub candidates: usize,
    /// How many linear systems were solved.
    pub solves: usize,
    /// If the search was cut short among near-equal candidates, the most that
    /// any other could gain.
    pub unexamined_gain: Option<f64>,
    /// The greatest gain first.
    pub links: Vec<Suggestion>,
}

/// One new link.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Suggestion {
    /// The page to put it on.
    pub source: String,
    /// The new score less the old.
    pub gain: f64,
    /// The new place, from 1.
    pub position: u32,
    /// The page that loses most.
    pub payer: String,
    /// What it loses.
    pub loss: f64,
    /// How alike the two pages' main texts are, from 0 to 1. Where those are not
    /// known, it is of their title, URL and anchor words.
    pub relatedness: f64,
    /// The most telling words that they share.
    pub shared_words: Vec<String>,
    /// Words on the source that name the page, if it has any.
    #[cfg_attr(feature = "typescript", ts(optional = nullable))]
    pub anchor: Option<String>,
    /// The sentence that holds them.
    #[cfg_attr(feature = "typescript", ts(optional = nullable))]
    pub sentence: Option<String>,
}

/// [`suggest_links`], with its options one by one.
///
/// # Errors
///
/// As [`suggest_links`].
#[deprecated(note = "use `suggest_links`, which takes `SuggestOptions`")]
#[expect(clippy::too_many_arguments, reason = "this is its released signature")]
pub fn suggest(
    view: &View,
    target: NodeId,
    top: usize,
    allowed: &dyn Fn(NodeId) -> bool,
    least_related: f64,
    options: &RankOptions,
    progress: Progress,
) -> Result<Suggestions> {
    let wanted = SuggestOptions {
        top,
        is_allowed: allowed,
        min_related: least_related,
    };
    suggest_links(view, target, &wanted, options, progress)
}

/// The best new links to `target`, from pages that a person can edit.
///
/// ```
/// use eigensite_core::advice::{SuggestOptions, suggest_links};
/// use eigensite_core::rank::RankOptions;
/// use eigensite_core::{Progress, Records, View, ViewOptions};
///
/// let records = Records::from_links([("home", "shop"), ("shop", "home"), ("faq", "home")])?;
/// let view = View::new(records, &ViewOptions::default())?;
/// let mut wanted = SuggestOptions::default();
/// wanted.top = 1;
///
/// let faq = view.find("faq")?;
/// let found = suggest_links(&view, faq, &wanted, &RankOptions::default(), Progress::NONE)?;
/// assert_eq!(found.links[0].source, "home");
/// # Ok::<(), eigensite_core::Error>(())
/// ```
///
/// # Errors
///
/// If an option would make a new link anything but one plain link, or PageRank
/// fails.
pub fn suggest_links(
    view: &View,
    target: NodeId,
    wanted: &SuggestOptions,
    options: &RankOptions,
    progress: Progress,
) -> Result<Suggestions> {
    check(view, wanted, options)?;
    let job = exact_job(view, options, progress)?;
    let system = job.damped_system();
    let new_links = NewLinks::new(&job, &system, target)?;
    let mut bounds = new_links.gain_bounds()?;

    // Every page's words are costly, and needed only to filter by them.
    let has_text = view.records().has_mentions() && view.options().group.is_none();
    let filters = wanted.min_related > 0.0;
    let whole_text = (has_text && filters)
        .then(|| SiteText::new(view, progress))
        .transpose()?;
    let likeness = filters.then(|| Relatedness::new(view, whole_text.as_ref(), |_| true));
    let is_related = |node| match &likeness {
        Some(likeness) => likeness.cosine(node, target) >= wanted.min_related,
        None => true,
    };
    let mut candidates = 0;
    for node in view.nodes() {
        let is_new = node != target && view.graph.incoming().weight(target, node) == 0.0;
        if is_new && is_editable(view, node) && (wanted.is_allowed)(node) && is_related(node) {
            candidates += 1;
        } else {
            bounds[node as usize] = NO_CANDIDATE;
        }
    }

    let mut shortlist = Shortlist::new(view, target, wanted.top);
    shortlist.fill(&new_links, &bounds, candidates)?;

    match &likeness {
        Some(likeness) => shortlist.describe(likeness, whole_text.as_ref()),
        None => {
            let nodes = shortlist.pages();
            let text = has_text
                .then(|| SiteText::around(view, &nodes, progress))
                .transpose()?;
            let likeness = Relatedness::new(view, text.as_ref(), |node| nodes.contains(&node));
            shortlist.describe(&likeness, text.as_ref());
        }
    }

    Ok(Suggestions {
        node: view.name(target).into(),
        score: new_links.score_now(target),
        position: position(&new_links.visits, target),
        candidates,
        solves: FIXED_SOLVES + shortlist.examined,
        unexamined_gain: shortlist.unexamined_gain,
        links: shortlist.best.into_iter().map(|it| it.link).collect(),
    })
}

fn check(view: &View, wanted: &SuggestOptions, options: &RankOptions) -> Result<()> {
    if !(0.0..=1.0).contains(&wanted.min_related) {
        return Err(Error::option("min-related", "must lie between 0 and 1"));
    }
    check_plain_links(view, options, "suggestions, which add one plain link")
}

/// Whether a person could put a link on the page that search engines would
/// follow. A listing is made by software. Of a plain node or a group, nothing is known to the contrary.
fn is_editable(view: &View, node: NodeId) -> bool {
    if view.records().kind() == Kind::Plain || view.record_of(node).is_none() {
        return true;
    }
    let page = view.page(node);
    let is_html = if page.media_type.is_empty() {
        // Exports give no media type, but whatever has links is a page.
        view.out_degree(node) > 0
    } else {
        view.records().is_html(&page)
    };
    let is_generated = matches!(page.role, Some(Role::Listing | Role::Tool));
    is_html
        && !is_generated
        && page.is_working()
        && !page.noindex
        && !page.nofollow
        && page.redirect.is_none()
}

/// A suggestion whose relatedness is still to be filled in.
struct Listed {
    source: NodeId,
    link: Suggestion,
}

/// The best of the candidates that have been solved exactly.
struct Shortlist<'a> {
    view: &'a View,
    target: NodeId,
    top: usize,
    /// The greatest gain first.
    best: Vec<Listed>,
    examined: usize,
    unexamined_gain: Option<f64>,
}

impl<'a> Shortlist<'a> {
    fn new(view: &'a View, target: NodeId, top: usize) -> Self {
        Self {
            view,
            target,
            top,
            best: Vec::new(),
            examined: 0,
            unexamined_gain: None,
        }
    }

    /// The sources, and the target.
    fn pages(&self) -> Vec<NodeId> {
        let sources = self.best.iter().map(|listed| listed.source);
        sources.chain([self.target]).collect()
    }

    /// Fills in how related each source is, and any words on it to link.
    fn describe(&mut self, relatedness: &Relatedness, text: Option<&SiteText>) {
        if let Some(text) = text {
            self.quote(text);
        }
        for Listed { source, link } in &mut self.best {
            let likeness = relatedness.likeness(*source, self.target);
            link.relatedness = likeness.cosine;
            link.shared_words = likeness.shared_words;
        }
    }

    fn quote(&mut self, text: &SiteText) {
        let is_target: Vec<bool> = self.view.nodes().map(|it| it == self.target).collect();
        for mention in text.candidates(&is_target) {
            if mention.rounded_confidence() >= LIKELY
                && let Some(listed) = self.best.iter_mut().find(|it| it.source == mention.source)
            {
                listed.link.anchor = Some(mention.anchor_text().into());
                listed.link.sentence = Some(mention.sentence);
            }
        }
    }

    /// Examines the `candidates` nodes with the highest bounds, as far as needed.
    fn fill(&mut self, new_links: &NewLinks, bounds: &[f64], candidates: usize) -> Result<()> {
        let most_examined = self.top.saturating_add(MAX_FURTHER_SOLVES);
        // One more is looked at, for its bound on all that are left.
        let looked_at = candidates.min(most_examined.saturating_add(1));
        for source in best_named(bounds, |node| self.view.name(node), looked_at) {
            let bound = bounds[source as usize];
            if !self.has_room_for(bound) {
                break;
            }
            if self.examined == most_examined {
                self.unexamined_gain = Some(bound);
                break;
            }
            let link = self.examine(new_links, source)?;
            self.examined += 1;

            let place = self
                .best
                .partition_point(|listed| is_ahead(&listed.link, &link));
            self.best.insert(place, Listed { source, link });
            self.best.truncate(self.top);
        }
        Ok(())
    }

    fn has_room_for(&self, gain: f64) -> bool {
        if self.best.len() < self.top {
            return true;
        }
        self.best
            .last()
            .is_some_and(|last| gain > last.link.gain * (1.0 + TIE))
    }

    fn examine(&self, new_links: &NewLinks, source: NodeId) -> Result<Suggestion> {
        let view = self.view;
        let effect = new_links.effect(source)?;
        let losses: Vec<f64> = view
            .nodes()
            .map(|node| new_links.score_now(node) - effect.scores[node as usize])
            .collect();
        let biggest_loser = best_named(&losses, |node| view.name(node), 1)[0];
        Ok(Suggestion {
            source: view.name(source).into(),
            gain: effect.gain,
            position: position(&effect.scores, self.target),
            payer: view.name(biggest_loser).into(),
            loss: losses[biggest_loser as usize],
            relatedness: 0.0,
            shared_words: Vec::new(),
            anchor: None,
            sentence: None,
        })
    }
}

fn is_ahead(listed: &Suggestion, new: &Suggestion) -> bool {
    if (listed.gain - new.gain).abs() <= TIE * new.gain {
        return listed.source < new.source;
    }
    listed.gain > new.gain
}
