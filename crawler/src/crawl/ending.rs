//! What is left to do once the last page is in: the last requests, making sense
//! of the text, and the records.

use std::sync::Arc;
use std::time::SystemTime;

use eigensite_core::Records;
use eigensite_core::records::{CrawlSummary, Gap};

use super::checks::Checks;
use super::content::{self, ErrorPage};
use super::scope::Bounds;
use super::second_look::Visitor;
use super::site::Site;
use super::{missing, rendering, summary};
use crate::control::Control;
use crate::error::Result;
use crate::settings::Settings;
use crate::source::Fetcher;

pub(super) struct Ending<'a> {
    pub settings: &'a Settings,
    pub control: &'a Control,
    pub visitor: Arc<Visitor>,
    /// Checks what lies outside the site, if that has been asked for.
    pub stranger: Option<Arc<Fetcher>>,
    pub bounds: Bounds,
    pub site: Site,
    pub summary: CrawlSummary,
}

impl Ending<'_> {
    /// A crawl that was cut short asks for nothing more.
    pub async fn into_records(mut self, is_cut_short: bool) -> Result<Records> {
        self.describe();

        let control = self.control;
        let mut error_pages = Vec::new();
        if !is_cut_short && !control.is_stopped() {
            tokio::select! {
                pages = self.make_last_requests() => error_pages = pages,
                () = control.stopped() => self.summary.add_gap(Gap::InterruptedInChecks),
            }
        }
        content::understand(&mut self.site, &error_pages, self.settings.keep_text);
        if self.settings.render {
            rendering::mark_script_only(&mut self.site);
        }

        let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        self.summary.time = since_1970.as_secs();
        let mut builder = self.site.into_builder()?;
        builder.crawl(self.summary);
        Ok(builder.finish())
    }

    /// Says what is missing from the site, and what else a reader should know.
    fn describe(&mut self) {
        let (site, summary) = (&self.site, &mut self.summary);
        summary::describe(site, summary);
        for name in self.visitor.session_ids() {
            summary.notes.push(format!(
                "the parameter {name} differs on each visit, and is dropped from URLs as a \
                 session id; --keep-parameters keeps it"
            ));
        }
        self.visitor
            .fetcher
            .source()
            .describe(&site.strays(), summary);
        if self.control.is_stopped() && !summary.is_partial() {
            summary.add_gap(Gap::InterruptedBeforeSitemaps);
        }

        // An earlier release journalled no text.
        let mut pages = site.ids().filter_map(|id| site.outcome(id));
        summary.rules.read_content = pages
            .all(|page| !page.visit.is_page() || page.redirect.is_some() || page.content.is_some());
    }

    /// Asks for URLs that cannot exist, and makes the checks.
    async fn make_last_requests(&mut self) -> Vec<ErrorPage> {
        let fetcher = &self.visitor.fetcher;
        let answers = missing::ask(&mut self.site, &self.bounds, fetcher).await;

        let settings = self.settings;
        let of_assets = settings.check_assets || fetcher.source().needs().assets_are_at_hand;
        let checks = Checks {
            site: &mut self.site,
            bounds: &self.bounds,
            control: self.control,
            visitor: &self.visitor,
            stranger: self.stranger.clone(),
            of_assets,
            of_foreign_assets: settings.check_assets,
            of_external: settings.check_external,
        };
        self.summary.notes.extend(checks.run().await);

        let rules = &mut self.summary.rules;
        rules.tried_missing_url = answers.is_telling;
        rules.checked_assets = of_assets;
        rules.checked_external = settings.check_external;
        answers.error_pages
    }
}
