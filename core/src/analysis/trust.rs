//! Says in plain words how far a graph can be taken for the whole site.

use crate::View;
use crate::findings::FindingKind;
use crate::prelude::*;
use crate::records::{CrawlSummary, Gap, Kind};
use crate::text::counted;

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// How much of the site was seen.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub enum Coverage {
    /// All that links and sitemaps lead to.
    Whole,
    /// A limit or a trap kept some pages out.
    Part,
    /// Something kept the crawl from seeing what it was meant to.
    Hindered,
    /// The file is no crawl of ours, and does not say.
    Unknown,
}

/// How far a graph can be taken for the whole site.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Trust {
    /// How much was seen.
    pub coverage: Coverage,
    /// The answer in a few words.
    pub answer: &'static str,
    /// What it rests on, in sentences.
    pub explanation: String,
    /// What is missing and why, in lower case.
    pub gaps: Vec<String>,
}

impl Trust {
    pub(crate) fn of(view: &View) -> Self {
        let size = format!(
            "{} and {}",
            counted(view.node_count(), view.noun()),
            counted(view.link_count(), "link")
        );
        let mut trust = match view.records().crawl() {
            Some(crawl) => Self::of_crawl(view, crawl, &size),
            None => Self::of_file(view.records().kind(), &size),
        };
        if view.records().is_staging() {
            trust.explanation += " The start page is marked noindex, so search engines will not \
                list it. The advice takes this for a staging copy; on a live site, remove the \
                noindex first.";
        }
        trust
    }

    fn of_crawl(view: &View, crawl: &CrawlSummary, size: &str) -> Self {
        let day = date(crawl.time);
        let mut gaps = crawl.gaps.clone();
        let obstacle = FindingKind::BrokenLinks.obstacle(view.records());
        if obstacle.is_some() || crawl.gap_facts().iter().any(Gap::hides_faults) {
            gaps.extend(obstacle.filter(|reason| !crawl.gaps.contains(reason)));
            return Self {
                coverage: Coverage::Hindered,
                answer: "No. The crawl is partial.",
                explanation: format!(
                    "On {day} it could not see the site as it is, and found only {size}. \
                     Mend the cause below, and crawl again."
                ),
                gaps,
            };
        }
        if gaps.is_empty() {
            return Self {
                coverage: Coverage::Whole,
                answer: "Yes. The crawl is complete.",
                explanation: format!("On {day} it found {size}."),
                gaps,
            };
        }
        Self {
            coverage: Coverage::Part,
            answer: "Not fully. The crawl is partial.",
            explanation: format!(
                "On {day} it found {size}. Some pages are missing, so the ranks may \
                 be off, and those pages' faults are not listed."
            ),
            gaps,
        }
    }

    fn of_file(kind: Kind, size: &str) -> Self {
        let explanation = match kind {
            Kind::Plain => format!("It has {size}, and all of them are ranked."),
            _ => format!(
                "It has {size}. It does not say whether pages are missing, and holds none of \
                 their text."
            ),
        };
        Self {
            coverage: Coverage::Unknown,
            answer: "As far as the file goes.",
            explanation,
            gaps: Vec::new(),
        }
    }
}

/// The day in UTC, such as `1 March 2024`, of a time in seconds since 1970.
fn date(seconds: u64) -> String {
    const DAYS_OF_400_YEARS: u64 = 146_097;

    let days = seconds / 86_400;
    let mut year = 1970 + 400 * (days / DAYS_OF_400_YEARS);
    let mut day = days % DAYS_OF_400_YEARS;
    let mut month = 0;
    while day >= days_in(year, month) {
        day -= days_in(year, month);
        month = (month + 1) % MONTHS.len();
        year += u64::from(month == 0);
    }
    format!("{} {} {year}", day + 1, MONTHS[month])
}

fn days_in(year: u64, month: usize) -> u64 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        1 => 28 + u64::from(is_leap),
        3 | 5 | 8 | 10 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::date;

    #[test]
    fn dates_allow_for_leap_years() {
        assert_eq!(date(0), "1 January 1970");
        assert_eq!(date(1_709_251_199), "29 February 2024");
        assert_eq!(date(4_107_542_400), "1 March 2100");
    }
}
