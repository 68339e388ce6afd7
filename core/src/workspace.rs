//! A graph with its view and its scores, for the terminal and the browser alike.

use alloc::boxed::Box;
use alloc::sync::Arc;

use once_cell::race::OnceBox;

use crate::advice::{
    self, Diff, Edit, Explanation, LinkPlan, PlanOptions, SuggestOptions, Suggestions, WhatIf,
};
use crate::analysis::Inspection;
use crate::analysis::inspect::summing_to_one;
use crate::findings::Subject;
use crate::metrics::Metrics;
use crate::prelude::*;
use crate::rank::{self, Algorithm, Column, RankOptions, Ranking, Scale};
use crate::{Records, View, ViewOptions};

const PAGERANK: &str = "pagerank";

/// All the choices that lead from records to scores. A report stores them, so
/// that it opens on the same ranking.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Settings {
    /// What counts as a node and a link.
    pub view: ViewOptions,
    /// Names from the catalogue; PageRank if there are none.
    pub algorithms: Vec<String>,
    /// The options of those rankings.
    pub options: RankOptions,
}

/// Records, one view of them, and the scores that have been worked out for it.
///
/// Scores are kept and used again: inspecting after ranking does not solve
/// PageRank twice, and adding a ranking does not repeat the others.
///
/// ```
/// use eigensite_core::rank::RankOptions;
/// use eigensite_core::workspace::Workspace;
/// use eigensite_core::{Progress, Records, ViewOptions};
///
/// let records = Records::from_links([("a", "b"), ("b", "a"), ("a", "c")])?;
/// let mut workspace = Workspace::new(records, &ViewOptions::default())?;
/// workspace.rank(&["pagerank", "hits"], RankOptions::default(), Progress::NONE)?;
///
/// assert_eq!(workspace.columns().count(), 3);
/// assert_eq!(workspace.inspect(10, Progress::NONE)?.statistics.dead_ends, 1);
/// # Ok::<(), eigensite_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Workspace {
    view: View,
    /// What `rankings` were made with.
    options: RankOptions,
    rankings: Vec<Ranking>,
    /// The options of the PageRank that findings and advice rest on.
    pagerank_options: RankOptions,
    /// That PageRank, once it has been needed, unless it is among `rankings`.
    pagerank: OnceBox<Ranking>,
    metrics: Option<Metrics>,
}

impl Workspace {
    /// Makes the view. Nothing is ranked yet.
    ///
    /// # Errors
    ///
    /// As [`View::new`].
    pub fn new(records: impl Into<Arc<Records>>, options: &ViewOptions) -> Result<Self> {
        Ok(Self {
            view: View::new(records, options)?,
            options: RankOptions::default(),
            rankings: Vec::new(),
            pagerank_options: RankOptions::default(),
            pagerank: OnceBox::new(),
            metrics: None,
        })
    }

    /// For a caller that will only rank: frees the links as a plain graph's
    /// file gave them, which take twice the memory of the view's. For the command
    /// only.
    #[doc(hidden)]
    pub fn forget_recorded_links(&mut self) {
        self.view.forget_recorded_links();
    }

    /// The graph that is ranked.
    pub fn view(&self) -> &View {
        &self.view
    }

    /// Keeps figures that were joined to this view, until the view changes.
    ///
    /// # Errors
    ///
    /// If they were joined to another.
    pub fn set_metrics(&mut self, metrics: Metrics) -> Result<()> {
        metrics.check_fit(&self.view)?;
        self.metrics = Some(metrics);
        Ok(())
    }

    #[cfg(feature = "app")]
    pub(crate) fn clear_metrics(&mut self) {
        self.metrics = None;
    }

    /// The figures that were set, if any.
    pub fn metrics(&self) -> Option<&Metrics> {
        self.metrics.as_ref()
    }

    /// Replaces the rankings by these. Findings and advice then rest on
    /// PageRank under those of the options that it takes.
    ///
    /// # Errors
    ///
    /// As [`rank_all`](rank::rank_all). The earlier rankings then stay.
    pub fn rank(&mut self, names: &[&str], options: RankOptions, progress: Progress) -> Result<()> {
        let mut known: &[Ranking] = &[];
        if options == self.options {
            known = &self.rankings;
        }
        let rankings = rank::rank_missing(&self.view, names, &options, known, progress)?;
        self.set_pagerank_options(options.narrowed_to(Algorithm::named(PAGERANK)?));
        self.rankings = rankings;
        self.options = options;
        Ok(())
    }

    /// Changes the view if need be, and ranks it.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new) and [`rank`](Self::rank). Nothing changes then.
    pub fn apply(&mut self, settings: Settings, progress: Progress) -> Result<()> {
        let mut names: Vec<&str> = settings.algorithms.iter().map(String::as_str).collect();
        if names.is_empty() {
            names.push(PAGERANK);
        }
        if settings.view == *self.view.options() {
            return self.rank(&names, settings.options, progress);
        }
        let mut other = Self::new(self.view.shared_records(), &settings.view)?;
        other.rank(&names, settings.options, progress)?;
        *self = other;
        Ok(())
    }

    /// The settings that would give the current rankings again.
    pub fn settings(&self) -> Settings {
        let algorithms = self.rankings.iter().map(|ranking| ranking.algorithm.into());
        Settings {
            view: self.view.options().clone(),
            algorithms: algorithms.collect(),
            options: self.options.clone(),
        }
    }

    /// The current rankings, in the order asked for.
    pub fn rankings(&self) -> &[Ranking] {
        &self.rankings
    }

    /// Every score of the current rankings. The first is the main one.
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.rankings.iter().flat_map(|ranking| &ranking.columns)
    }

    /// The current score with this name, such as `hits-hub`.
    pub fn column(&self, name: &str) -> Option<&Column> {
        self.columns().find(|column| column.name == name)
    }

    /// The options of the PageRank that findings and advice rest on.
    pub fn pagerank_options(&self) -> &RankOptions {
        &self.pagerank_options
    }

    /// Has findings and advice rest on PageRank under these options, until the
    /// next ranking.
    pub fn set_pagerank_options(&mut self, options: RankOptions) {
        if options != self.pagerank_options {
            self.pagerank_options = options;
            self.pagerank = OnceBox::new();
        }
    }

    /// That PageRank, summing to 1.
    pub(crate) fn pagerank(&self, progress: Progress) -> Result<&Ranking> {
        let wanted = summing_to_one(&self.pagerank_options);
        if let Some(ranking) = self
            .rankings
            .iter()
            .find(|ranking| ranking.algorithm == PAGERANK)
        {
            let mut made_with = self.options.narrowed_to(Algorithm::named(PAGERANK)?);
            made_with.scale.get_or_insert(Scale::Sum);
            if made_with == wanted {
                return Ok(ranking);
            }
        }
        self.pagerank
            .get_or_try_init(|| rank::rank(&self.view, PAGERANK, &wanted, progress).map(Box::new))
    }

    /// Statistics and findings, with no list longer than `limit`.
    ///
    /// # Errors
    ///
    /// As [`inspect`](crate::analysis::inspect()).
    pub fn inspect(&self, limit: usize, progress: Progress) -> Result<Inspection> {
        Inspection::of(&self.subject(limit, progress)?)
    }

    /// The view with that PageRank, as findings look at it.
    pub(crate) fn subject<'a>(
        &'a self,
        limit: usize,
        progress: Progress<'a>,
    ) -> Result<Subject<'a>> {
        let rank = self.pagerank(progress)?.scores();
        let options = &self.pagerank_options;
        Ok(Subject::new(&self.view, rank, options, limit, progress))
    }

    /// Where a page's rank comes from and goes.
    ///
    /// # Errors
    ///
    /// As [`advice::explain`].
    pub fn explain(&self, node: NodeId, limit: usize, progress: Progress) -> Result<Explanation> {
        advice::explain(&self.view, node, &self.pagerank_options, limit, progress)
    }

    /// The best new links to a page.
    ///
    /// # Errors
    ///
    /// As [`advice::suggest_links`].
    pub fn suggest(
        &self,
        target: NodeId,
        wanted: &SuggestOptions,
        progress: Progress,
    ) -> Result<Suggestions> {
        advice::suggest_links(&self.view, target, wanted, &self.pagerank_options, progress)
    }

    /// Which words to link where, and what each link will bring. The workspace's
    /// metrics are used unless `wanted` has others.
    ///
    /// # Errors
    ///
    /// As [`advice::plan_links`].
    pub fn plan(&self, wanted: &PlanOptions, progress: Progress) -> Result<LinkPlan> {
        let mut wanted = *wanted;
        wanted.metrics = wanted.metrics.or(self.metrics());
        advice::plan_links(&self.view, &wanted, &self.pagerank_options, progress)
    }

    /// Who would gain and lose by these edits.
    ///
    /// # Errors
    ///
    /// As [`advice::what_if`].
    pub fn what_if(&self, edits: &[Edit], progress: Progress) -> Result<WhatIf> {
        advice::what_if(&self.view, edits, &self.pagerank_options, progress)
    }

    /// What has changed since an older graph, with both ranked as this one is.
    ///
    /// # Errors
    ///
    /// As [`advice::diff`].
    pub fn diff(&self, older: &Self, progress: Progress) -> Result<Diff> {
        advice::diff(&older.view, &self.view, &self.pagerank_options, progress)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::inspect;

    /// Cancels any work that is done.
    fn no_work() -> Progress<'static> {
        Progress::new(&|_| false)
    }

    fn ranked(options: RankOptions) -> Workspace {
        let records = Records::from_links([("a", "b"), ("b", "a"), ("a", "c")]).unwrap();
        let mut workspace = Workspace::new(records, &ViewOptions::default()).unwrap();
        workspace
            .rank(&[PAGERANK], options, Progress::NONE)
            .unwrap();
        workspace
    }

    fn damped(damping: f64) -> RankOptions {
        RankOptions {
            damping: Some(damping),
            ..RankOptions::default()
        }
    }

    #[test]
    fn scores_are_used_again_only_under_the_same_options() {
        let mut workspace = ranked(damped(0.5));
        let names = ["in-degree", PAGERANK];
        assert_eq!(workspace.rank(&names, damped(0.5), no_work()), Ok(()));
        assert_eq!(workspace.pagerank(no_work()), Ok(&workspace.rankings()[1]));

        assert_eq!(
            workspace.rank(&names, damped(0.6), no_work()),
            Err(Error::Cancelled)
        );
        workspace.set_pagerank_options(damped(0.6));
        assert_eq!(workspace.pagerank(no_work()), Err(Error::Cancelled));
    }

    #[test]
    fn findings_rest_on_shares_whatever_the_scale_and_follow_the_options() {
        let mut workspace = ranked(RankOptions {
            scale: Some(Scale::Mean),
            ..damped(0.5)
        });
        for damping in [0.5, 0.9] {
            let expected = inspect(workspace.view(), &damped(damping), 5, Progress::NONE).unwrap();
            let found = workspace.inspect(5, Progress::NONE).unwrap();
            assert_eq!(found.findings[0].rank, expected.findings[0].rank);
            workspace.set_pagerank_options(damped(0.9));
        }
    }

    #[test]
    fn settings_that_fail_change_nothing() {
        let mut workspace = ranked(damped(0.5));
        let before = workspace.settings();
        let mut wrong = before.clone();
        wrong.view.reverse = true;
        wrong.options.damping = Some(2.0);

        assert!(workspace.apply(wrong, Progress::NONE).is_err());
        assert_eq!(workspace.settings(), before);
    }
}
