//! The sentences of a plan, for every format.

use crate::View;
use crate::advice::{LinkPlan, PlanOptions, PlanTarget, PlannedLink};
use crate::prelude::*;
use crate::text::{counted, percent, thousands};

pub const NO_FORECAST: &str = "Link rank within a site is not a forecast of search position.";

pub struct Wording {
    pub headline: String,
    /// Every candidate is listed, and none is picked.
    pub lists_all: bool,
    pub has_named_targets: bool,
    /// How many links there are, shown or not.
    pub links: usize,
    /// Only each page's best mentions are known.
    is_of_report: bool,
    /// Some sources are ruled out.
    pub is_filtered: bool,
    /// What most URLs start with, without its last slash.
    base: String,
    /// The most links that were asked for.
    most_links: usize,
}

impl Wording {
    pub fn new(plan: &LinkPlan, view: &View, wanted: &PlanOptions) -> Self {
        let noun = if wanted.all { "candidate" } else { "link" };
        let links = match plan.links.len() {
            0 => format!("No {noun}s"),
            count => counted(count, noun),
        };
        Self {
            headline: format!("{links} for {}", plan.aim),
            lists_all: wanted.all,
            has_named_targets: !wanted.targets.is_empty(),
            links: plan.links.len(),
            is_of_report: !view.records().has_main_text(),
            is_filtered: false,
            base: view.main_folder().trim_end_matches('/').into(),
            most_links: wanted.links,
        }
    }

    /// A URL without what all of them start with.
    pub fn short<'a>(&self, url: &'a str) -> &'a str {
        url.strip_prefix(&self.base).unwrap_or(url)
    }

    /// Says what `short` leaves out.
    pub fn place(&self) -> Option<String> {
        (!self.base.is_empty()).then(|| format!("Pages are under {}/", self.base))
    }

    /// Why a plan has fewer links than were asked for, if it has.
    pub fn shortfall(&self, plan: &LinkPlan) -> Option<String> {
        if self.lists_all || self.links >= self.most_links {
            return None;
        }
        let mut sentences = Vec::new();
        let sure: usize = plan.targets.iter().map(|target| target.mentions).sum();
        if sure > self.links {
            sentences.push(format!(
                "Left out: {} that would crowd a page, or take as much from the targets as it \
                 brings.",
                counted(sure - self.links, "sure mention")
            ));
        }
        let doubtful: usize = plan.targets.iter().map(|it| it.doubtful_mentions).sum();
        if doubtful > 0 {
            let doubtful = counted(doubtful, "doubtful mention");
            sentences.push(format!("--all also lists {doubtful}."));
        }
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    /// What the links bring the targets together.
    pub fn outcome(&self, plan: &LinkPlan) -> Option<String> {
        if self.lists_all || self.links == 0 {
            return None;
        }
        let old: f64 = plan.targets.iter().map(|target| target.old_score).sum();
        let new: f64 = plan.targets.iter().map(|target| target.new_score).sum();
        let subject = match plan.targets.len() {
            1 => "The page".into(),
            count => format!("The {} pages", thousands(count)),
        };
        let mut sentence = format!(
            "{subject} would hold {:.3}% of the site's rank instead of {:.3}%",
            new * 100.0,
            old * 100.0
        );
        if old > 0.0 && new > old {
            sentence += &format!(", which is {} more", percent(new / old - 1.0));
        }
        Some(sentence + ".")
    }

    /// The targets whose positions are listed: any that the user named, and those
    /// that get links.
    pub fn lifted<'p>(&self, plan: &'p LinkPlan) -> Vec<&'p PlanTarget> {
        let is_few = self.has_named_targets || plan.targets.len() <= self.most_links;
        let is_listed = |target: &&PlanTarget| !self.lists_all && (is_few || target.links > 0);
        plan.targets.iter().filter(is_listed).collect()
    }

    /// The targets with no sure mention, unless every page is a target.
    pub fn unmentioned<'p>(&self, plan: &'p LinkPlan) -> Vec<&'p PlanTarget> {
        if self.lists_all && !self.has_named_targets {
            return Vec::new();
        }
        let is_listed = |target: &PlanTarget| self.lists_all && target.doubtful_mentions > 0;
        let targets = plan.targets.iter();
        targets
            .filter(|target| target.mentions == 0 && !is_listed(target))
            .collect()
    }

    /// What to do for a target with no sure mention. `spell` writes a URL, or a
    /// site's words.
    pub fn remedy(&self, target: &PlanTarget, spell: impl Fn(&str) -> String) -> String {
        let mut lack = match target.doubtful_mentions {
            0 if self.is_of_report => "the report holds no mention of it".into(),
            0 if self.is_filtered => "none of the sources that you allow mentions it".into(),
            0 => "nothing mentions it without a link".into(),
            count => format!("only {}", counted(count, "doubtful mention")),
        };
        if let Some(link) = &target.best_doubtful {
            let (words, source) = (spell(&link.anchor), spell(&link.source));
            lack += &format!(", such as “{words}” on {source} ({:.2})", link.confidence);
        }
        if target.write_on.is_empty() {
            return lack;
        }
        let pages: Vec<String> = target.write_on.iter().map(|page| spell(page)).collect();
        format!("{lack}; write a sentence on {}", pages.join(" or "))
    }
}

/// A place, or the places that tied pages share.
pub fn position([first, last]: [u32; 2]) -> String {
    if first == last {
        return thousands(first as usize);
    }
    format!("{}–{}", thousands(first as usize), thousands(last as usize))
}

pub fn figures(link: &PlannedLink) -> String {
    let gain = match link.gain {
        0.0 => "0".into(),
        gain => format!(
            "{gain:.*}",
            (2.0 - gain.abs().log10().floor()).max(0.0) as usize
        ),
    };
    format!("confidence {:.2}, gain {gain}", link.confidence)
}
