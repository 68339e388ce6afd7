//! The columns of SEO exports, by their headers in each tool and language.

use crate::formats::table::grid::Grid;
use crate::formats::table::names::{find_column, has_column};
use crate::formats::table::row::Row;
use crate::records::LinkDetail;
use crate::url;

const TYPE: &str = "type tipo typ linktype";
const ANCHOR: &str = "\
    anchor anchortext linkanchor linktext ancre ancrage textedancrage ancla anclaje \
    textodeanclaje textoancla anker ankertext linkstext";
const ALT_TEXT: &str = "alttext altattribute textealt textealternatif textoalt textoalternativo";
const FOLLOW: &str = "follow suivre suivi seguir seguimiento folgen dofollow isdofollow";
const NOFOLLOW: &str = "nofollow isnofollow linksnofollow linknofollow onlyrelnofollow";
const UGC: &str = "ugc isugc";
const SPONSORED: &str = "sponsored issponsored";
const STATUS_CODE: &str = "\
    statuscode codehttp codedestatut codedetat codedereponse codigodeestado codigoderespuesta \
    targethttpstatuscode targethttpcode targetstatuscode targetpagehttpcode linktopagestatuscode \
    codicedistato";
const SOURCE_STATUS_CODE: &str = "sourcehttpstatuscode sourcestatuscode";
const STATUS_TEXT: &str = "status statut estado stato targetnocrawlreason linktopagestatustext";
const POSITION: &str =
    "linkposition linklocation position positiondulien posiciondelenlace posiciondeenlace";
const SOURCE_TITLE: &str = "referringpagetitle sourcetitle";

/// Columns that only backlink tools have.
const BACKLINK_MARKS: &str =
    "referringpageurl referringpagetitle pageascore domainrating sourcetitle";

/// Where an export has each detail of a link, if it has it.
pub(super) struct DetailColumns {
    /// What kind of link or reference the row is.
    pub link_type: Option<usize>,
    pub anchor: Option<usize>,
    pub alt_text: Option<usize>,
    pub rel: Option<usize>,
    pub follow: Option<usize>,
    /// Those in which "true" means that the link is not followed.
    pub nofollow_marks: [Option<usize>; 3],
    /// The target's HTTP status.
    pub status_code: Option<usize>,
    /// The same in words, which says why if there is no code.
    pub status_text: Option<usize>,
    pub source_status_code: Option<usize>,
    /// The URLs that led to the page, where a row is about a page and its links.
    pub redirected_from: Option<usize>,
    pub position: Option<usize>,
    pub source_title: Option<usize>,
}

impl DetailColumns {
    pub fn find(header: &Row) -> Self {
        let column = |names| find_column(header, names);
        Self {
            link_type: column(TYPE),
            anchor: column(ANCHOR),
            alt_text: column(ALT_TEXT),
            rel: column("rel"),
            follow: column(FOLLOW),
            nofollow_marks: [column(NOFOLLOW), column(UGC), column(SPONSORED)],
            status_code: column(STATUS_CODE),
            status_text: column(STATUS_TEXT),
            source_status_code: column(SOURCE_STATUS_CODE),
            redirected_from: column("redirecturls"),
            position: column(POSITION),
            source_title: column(SOURCE_TITLE),
        }
    }

    /// Whether a column bears on the ranking.
    pub fn uses(&self, column: usize) -> bool {
        let others = [
            self.link_type,
            self.rel,
            self.follow,
            self.status_code,
            self.position,
        ];
        others.contains(&Some(column)) || self.nofollow_marks.contains(&Some(column))
    }
}

/// Whether a header has columns that a plain edge list would not.
pub(crate) fn is_export(header: &Row, body: Grid) -> bool {
    let has = |names| has_column(header, names);
    let telling = [ANCHOR, FOLLOW, NOFOLLOW, STATUS_CODE, BACKLINK_MARKS];

    // Between things other than pages, "rel" is a relationship.
    let first = body.rows.first();
    let links_pages = first.is_some_and(|row| row.cells().any(url::is_web));

    let says_nofollow = |column| body.column(column).any(LinkDetail::rel_is_nofollow);

    telling.into_iter().any(has)
        || find_column(header, TYPE).is_some_and(says_nofollow)
        || (links_pages && has("rel"))
        || (has("sourceurl") && has("targeturl"))
}

/// Whether the export is of a backlink tool, and not of a crawler.
pub(super) fn is_of_backlink_tool(header: &Row) -> bool {
    has_column(header, BACKLINK_MARKS)
}
