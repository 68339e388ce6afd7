//! Tells a table of pages, nodes or scores from a table of links.
//!
//! Any two columns can be ranked as if they were links, and the result looks
//! like any other. So such a table is refused, with the flags that do take it.

use super::cell::key;
use super::ends::{Basis, CHOOSE_COLUMNS, Ends};
use super::grid::Grid;
use super::names::{WEIGHTS, column_name, has_column, is_among};
use super::profile::{Kind, Profile};
use super::row::Row;
use crate::prelude::*;

/// Headers of what a node has, rather than links to.
const ATTRIBUTES: &str = "\
    name label title text description type kind class category group community cluster topic \
    score rank ranking position pagerank pr degree indegree outdegree size depth status \
    statuscode age gender year date clicks impressions views visits sessions";

/// Those that may stand before the node's own column.
const LEADING_ATTRIBUTES: &str = "rank ranking position score pagerank";

/// With so many columns, a second one of URLs is just one more thing about a page.
const MIN_PAGE_COLUMNS: usize = 4;

/// From so many rows on, it is no chance that no name comes twice.
const MIN_LONE_ROWS: usize = 5;

/// What a table without links seems to be.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    /// One name a row.
    Names,
    /// URLs, with titles or other text.
    Pages,
    /// URLs with numbers.
    PageFigures,
    /// Ids with names or other attributes.
    Nodes,
    /// Nodes with numbers.
    Scores,
    /// TREC's judgments or results.
    Retrieval,
}

/// A table that seems to hold no links.
pub(crate) struct Listing {
    subject: Subject,
    /// What shows it.
    reason: String,
    /// False if it rests on no source coming twice, which rows past the sample
    /// may yet disprove.
    pub is_sure: bool,
    /// Whether it could be the first part of a long TGF file.
    may_be_tgf: bool,
}

/// Two columns, of which the first would list the things that the second describes.
struct Described<'a> {
    things: &'a Profile<'a>,
    details: &'a Profile<'a>,
    /// Whether the header calls the details an attribute.
    is_attribute: bool,
}

impl Listing {
    /// What the table seems to be, if the likeliest `ends` hold no links.
    pub fn suspect(header: Option<&Row>, body: Grid, ends: Ends) -> Option<Self> {
        if ends.basis == Basis::Options || body.len() == 0 {
            return None;
        }
        if ends.basis == Basis::BothNames {
            // `from` and `to` may be the ends of a time.
            let has_dates = |column| Profile::of(body, column).kind == Kind::Date;
            let is_period = has_dates(ends.source) && has_dates(ends.target);
            return is_period.then(|| Self::of(header, body, ends));
        }
        if body.max_width() == 1 {
            return Some(Self::sure(Subject::Names, "it has only one column".into()));
        }
        if header.is_none() && is_trec(body) {
            let reason = "its columns are those of TREC's files".into();
            return Some(Self::sure(Subject::Retrieval, reason));
        }

        let sources = Profile::of(body, ends.source);
        let targets = Profile::of(body, ends.target);
        let shares_names = ends.are_joined && sources.meets(&targets);
        let is_named = ends.basis > Basis::Order;
        let has_row_a_page = sources.kind == Kind::Url && sources.is_distinct && !is_named;
        let is_wide =
            |header: &Row| header.len() >= MIN_PAGE_COLUMNS && !has_column(header, "weight");
        if has_row_a_page && header.is_some_and(is_wide) {
            return Some(Self::of(header, body, ends));
        }
        if shares_names || (is_named && ends.are_joined) {
            return None;
        }

        let name = |column| key(header.map_or("", |header| header.get(column)));
        let forwards = Described {
            things: &sources,
            details: &targets,
            is_attribute: is_among(&name(ends.target), ATTRIBUTES)
                || is_among(&name(ends.target), WEIGHTS),
        };
        let backwards = Described {
            things: &targets,
            details: &sources,
            is_attribute: is_among(&name(ends.source), LEADING_ATTRIBUTES)
                || name(ends.target) == "id",
        };

        // A named column of text may hold relative URLs.
        let may_be_relative = is_named && sources.kind == Kind::Url && targets.kind == Kind::Text;
        let is_sure = [&forwards, &backwards].iter().any(|pair| {
            pair.has_attribute(body.len())
                || pair.has_scores()
                || (pair.has_pages() && !may_be_relative)
        });
        let is_lone = !may_be_relative && forwards.has_lone_names(header.is_some(), body.len());
        if !is_sure && !is_lone && !is_numbered_data(header, body, ends) {
            return None;
        }

        Some(Self {
            is_sure: is_sure || body.is_whole || body.counts_up(ends.source),
            may_be_tgf: header.is_none() && !body.is_whole,
            ..Self::of(header, body, ends)
        })
    }

    /// What a table is whose `ends` are known to hold no links.
    pub fn of(header: Option<&Row>, body: Grid, ends: Ends) -> Self {
        let source = column_name(header, ends.source);
        let target = column_name(header, ends.target);
        let reason = format!("{source} and {target} are not the two ends of links");
        Self::sure(subject(header, body), reason)
    }

    fn sure(subject: Subject, reason: String) -> Self {
        Self {
            subject,
            reason,
            is_sure: true,
            may_be_tgf: false,
        }
    }

    /// The refusal, which says what the table seems to be and where it does fit.
    pub fn error(&self) -> Error {
        let (what, place) = match self.subject {
            Subject::Names => (
                "a list of pages or nodes",
                "with --seeds, --root or --targets",
            ),
            Subject::Pages => ("a list of pages", "with --nodes or --seeds"),
            Subject::PageFigures => (
                "a table of pages and their figures",
                "with --metrics, --seeds or --start",
            ),
            Subject::Nodes => ("a table of nodes", "with --nodes"),
            Subject::Scores => (
                "a table of nodes and their scores",
                "with --seeds, --start or --nodes",
            ),
            Subject::Retrieval => (
                "search results or their judgments",
                "to `eigensite evaluate`, with --run or --qrels",
            ),
        };
        let for_links = match self.subject {
            Subject::Names => "If a row holds several names, pass --separator".into(),
            _ if self.may_be_tgf => format!(
                "If links follow a lone #, pass --from tgf; if each row is a link, {CHOOSE_COLUMNS}"
            ),
            _ => format!("If each row is a link after all, {CHOOSE_COLUMNS}"),
        };
        let for_site = match self.subject {
            Subject::Pages | Subject::PageFigures => {
                " For the links, crawl the site or export All Inlinks."
            }
            _ => "",
        };
        Error::input(format!(
            "this seems to be {what}, not links: {}. Give it beside a graph, {place}.{for_site} \
             {for_links}",
            self.reason
        ))
    }
}

impl Described<'_> {
    /// Whether each thing has one row, and the header calls the details an attribute.
    fn has_attribute(&self, rows: usize) -> bool {
        self.is_attribute && (self.things.is_distinct || rows == 1)
    }

    /// Whether the details are measurements, which name no nodes.
    fn has_scores(&self) -> bool {
        let are_both_ids = self.things.kind == self.details.kind && self.things.meets(self.details);
        matches!(self.details.kind, Kind::Decimal | Kind::Date) && !are_both_ids
    }

    /// Whether the things are URLs, and the details are not.
    fn has_pages(&self) -> bool {
        self.things.kind == Kind::Url
            && self.details.kind != Kind::Url
            && !self.things.meets(self.details)
    }

    /// Whether no thing comes twice, in columns that are unlike or long.
    fn has_lone_names(&self, has_header: bool, rows: usize) -> bool {
        let are_unlike = self.things.is_numeric() != self.details.is_numeric();
        let is_long = has_header && rows >= MIN_LONE_ROWS && self.details.is_distinct;
        let is_shown = (are_unlike && (has_header || rows > 2)) || is_long;
        self.things.is_distinct && !self.things.meets(self.details) && is_shown
    }
}

/// Whether rows read `query 0 document grade` or `query Q0 document rank score tag`.
fn is_trec(body: Grid) -> bool {
    let all_are = |word| body.column(1).all(|cell| cell == word);
    let has_documents = || !Profile::of(body, 0).is_distinct && body.min_width() == 4;
    all_are("Q0") || (all_are("0") && body.max_width() == 4 && has_documents())
}

/// Whether this is a long table of numbered rows whose "targets" are a few
/// classes, or which has many more columns, as any data set does.
fn is_numbered_data(header: Option<&Row>, body: Grid, ends: Ends) -> bool {
    const MIN_ROWS: usize = 20;
    const MAX_CLASSES: usize = 3;
    const MIN_WIDTH: usize = 5;

    let Some(header) = header else {
        return false;
    };
    let has_classes = Profile::of(body, ends.target).values.len() <= MAX_CLASSES;
    body.len() >= MIN_ROWS
        && body.counts_up(ends.source)
        && (has_classes || (header.len() >= MIN_WIDTH && ends.basis == Basis::Order))
}

fn subject(header: Option<&Row>, body: Grid) -> Subject {
    const MAX_COLUMNS: usize = 20;

    let width = header.map_or(body.max_width(), Row::len).min(MAX_COLUMNS);
    let kinds: Vec<Kind> = (0..width).map(|it| Profile::of(body, it).kind).collect();
    let later_kinds = kinds.get(1..).unwrap_or_default();
    let has_figures = later_kinds.contains(&Kind::Decimal) || later_kinds.contains(&Kind::Integer);
    let has_names = later_kinds.contains(&Kind::Text);

    match (kinds.contains(&Kind::Url), has_figures) {
        (true, true) => Subject::PageFigures,
        (true, false) => Subject::Pages,
        (false, true) if !has_names || later_kinds.contains(&Kind::Decimal) => Subject::Scores,
        (false, _) => Subject::Nodes,
    }
}
