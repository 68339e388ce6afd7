//! Link exports of Screaming Frog, Ahrefs and Semrush, and our own `export --as links`.

use super::cell::key;
use super::columns::{find, names_both_ends};
use super::edges::Columns;
use super::rows::Rows;
use super::split::Row;
use crate::formats::{Format, Loaded, ReadOptions};
use crate::prelude::*;
use crate::records::{Kind, LinkDetail, Position, Records, RecordsBuilder, Status};
use crate::text::counted;
use crate::url;

const ANCHOR: &str = "anchor anchortext linkanchor linktext ancre ancrage textedancrage ancla anclaje textodeanclaje \
    textoancla anker ankertext";
const FOLLOW: &str = "follow suivre suivi seguir seguimiento folgen dofollow isdofollow";
const NOFOLLOW: &str = "nofollow isnofollow";
const STATUS: &str = "statuscode codehttp codedestatut codedetat codedereponse codigodeestado codigoderespuesta \
    targethttpstatuscode targethttpcode";
const POSITION: &str = "linkposition position positiondulien posiciondelenlace posiciondeenlace";
const BACKLINK_MARKS: &str =
    "referringpageurl referringpagetitle pageascore domainrating sourcetitle";

pub(super) fn detect(header: &Row, rows: &Rows) -> bool {
    let links_pages = rows
        .sample
        .front()
        .is_some_and(|row| row.cells().any(url::is_web));
    (links_pages && find(header, "rel").is_some())
        || [ANCHOR, FOLLOW, NOFOLLOW, STATUS, BACKLINK_MARKS]
            .iter()
            .any(|names| find(header, names).is_some())
        || (find(header, "sourceurl").is_some() && find(header, "targeturl").is_some())
}

/// What a row says of its two pages.
#[derive(PartialEq)]
enum Relation {
    Link,
    Redirect,
    Canonical,
    /// An image, script, hreflang or the like.
    Other,
}

impl Relation {
    fn of(cell: &str) -> Self {
        const LINKS: &str = "href ahref hyperlink hyperlien lienhypertexte hipervinculo hiperenlace enlace link text \
            nofollow dofollow frame iframe";
        let kind = key(cell);
        let has = |parts: &[&str]| parts.iter().any(|part| kind.contains(part));
        match () {
            () if has(&["redirec", "refresh", "weiterleitung"]) => Self::Redirect,
            () if has(&["canoni", "kanoni"]) => Self::Canonical,
            () if kind.is_empty() || LINKS.split_ascii_whitespace().any(|link| link == kind) => {
                Self::Link
            }
            () => Self::Other,
        }
    }
}

fn truth(cell: &str) -> Result<Option<bool>> {
    match key(cell).as_str() {
        "" => Ok(None),
        "true" | "yes" | "1" | "vrai" | "oui" | "verdadero" | "cierto" | "si" | "wahr" | "ja"
        | "follow" | "dofollow" => Ok(Some(true)),
        "false" | "no" | "0" | "faux" | "non" | "falso" | "falsch" | "nein" | "nofollow" => {
            Ok(Some(false))
        }
        _ => Err(Error::input(format!(
            "{} is neither true nor false; correct it",
            crate::text::quoted(cell)
        ))),
    }
}

fn position(cell: &str) -> Position {
    let place = key(cell);
    let starts = |starts: &[&str]| starts.iter().any(|start| place.starts_with(start));
    match () {
        () if starts(&["nav", "menu"]) => Position::Navigation,
        () if starts(&["header", "entete", "encabezado", "cabecera", "kopf"]) => Position::Header,
        () if starts(&["footer", "pie", "fu"]) => Position::Footer,
        () if starts(&["aside", "sidebar", "barr", "lateral", "seitenleiste"]) => Position::Aside,
        () => Position::Content,
    }
}

pub(super) fn read(rows: &mut Rows, header: &Row, options: &ReadOptions) -> Result<Loaded> {
    if !names_both_ends(header) && options.source.is_none() && options.target.is_none() {
        return Err(header.error("no columns are named as the links' sources and targets; if this lists pages, export All Inlinks instead, or else pass --source and --target"));
    }
    let weight_column = options
        .weight_column
        .clone()
        .or_else(|| find(header, "weight").is_none().then(|| "none".into()));
    let columns = Columns::new(
        rows,
        Some(header),
        &ReadOptions {
            weight_column,
            ..options.clone()
        },
    )?;
    let column = |names| find(header, names).unwrap_or(usize::MAX);
    let [kind, anchor, alt, rel, follow, status, reason, place, title] = [
        "type tipo typ linktype",
        ANCHOR,
        "alttext textealt textealternatif textoalt textoalternativo",
        "rel",
        FOLLOW,
        STATUS,
        "status statut estado",
        POSITION,
        "referringpagetitle sourcetitle",
    ]
    .map(column);
    let marks = [NOFOLLOW, "ugc isugc", "sponsored issponsored"].map(column);
    // In backlink tools "image" is a link round an image; in a crawler's export it is the image itself.
    let is_backlink_tool = find(header, BACKLINK_MARKS).is_some();
    let mut builder = RecordsBuilder::new(Kind::Site);
    let mut other_rows = 0;
    let mut canonicals = Vec::new();
    rows.each(|row| {
        let relation = if is_backlink_tool {
            Relation::Link
        } else {
            Relation::of(row.get(kind))
        };
        if relation == Relation::Other || header.cells().eq(row.cells()) {
            other_rows += 1;
            return Ok(());
        }
        let (source_url, linked_url) = columns.ends(row)?;
        let (source, target_url) = (
            builder.node(without_fragment(source_url))?,
            without_fragment(linked_url),
        );
        if relation == Relation::Canonical {
            canonicals.push((
                source,
                target_url.to_string(),
                read_status(row.get(status), row.get(reason)),
            ));
            return Ok(());
        }
        let target = builder.node(target_url)?;
        if status != usize::MAX {
            builder.page(target).status = read_status(row.get(status), row.get(reason));
        }
        if title != usize::MAX {
            builder.page(source).title = builder.text(row.get(title));
        }
        if relation == Relation::Redirect {
            builder.page(source).redirect = Some(target);
            return Ok(());
        }
        let mut nofollow = truth(row.get(follow))? == Some(false)
            || LinkDetail::rel_is_nofollow(row.get(rel))
            || LinkDetail::rel_is_nofollow(row.get(kind));
        for mark in marks {
            nofollow |= truth(row.get(mark))? == Some(true);
        }
        let text = if row.get(anchor).is_empty() {
            row.get(alt)
        } else {
            row.get(anchor)
        };
        let (anchor, rel) = (
            builder.text(text),
            builder.text(&row.get(rel).to_lowercase()),
        );
        let linked = builder.node(linked_url)?;
        if linked != target {
            builder.page(linked).canonical = Some(target);
        }
        builder.line = row.line;
        builder.link(
            source,
            linked,
            columns.weight(row)?,
            LinkDetail {
                anchor,
                rel,
                position: position(row.get(place)),
                nofollow,
            },
        )
    })?;
    if builder.records.link_count() == 0 && other_rows > 0 {
        return Err(Error::input(
            "no row's type is a hyperlink; export all inlinks, or pass --from edges to rank every row",
        ));
    }
    add_canonicals(&mut builder, canonicals)?;
    mark_site(&mut builder);
    let mut loaded = Loaded::new(Format::Seo, builder.finish());
    loaded.details.push(columns.describe(Some(header)));
    loaded.details.extend(
        (other_rows > 0).then(|| format!("left out {} of other types", counted(other_rows, "row"))),
    );
    loaded.columns = header.cells().map(String::from).collect();
    Ok(loaded)
}

fn without_fragment(name: &str) -> &str {
    name.split_once('#')
        .filter(|_| url::is_web(name))
        .map_or(name, |(page, _)| page)
}

fn read_status(code: &str, reason: &str) -> Status {
    match code.parse() {
        Ok(code @ 100..=999) => Status::Http(code),
        _ if reason.to_lowercase().contains("robots") => Status::Blocked,
        Ok(_) if !reason.is_empty() => Status::Error,
        _ => Status::Unknown,
    }
}

fn add_canonicals(
    builder: &mut RecordsBuilder,
    canonicals: Vec<(NodeId, String, Status)>,
) -> Result<()> {
    for (page, canonical, status) in canonicals {
        let own_host = url::host(builder.records.name(page));
        if builder.find(&canonical).is_none() && own_host != url::host(&canonical) {
            builder.page(page).foreign_canonical = builder.text(&canonical);
            continue;
        }
        let target = builder.node(&canonical)?;
        builder.page(page).canonical = Some(target).filter(|&target| target != page);
        if status != Status::Unknown {
            builder.page(target).status = status;
        }
    }
    Ok(())
}

/// Works out which hosts are the site. If most links come from other domains, this is a backlink export.
fn mark_site(builder: &mut RecordsBuilder) {
    let records: &Records = &builder.records;
    let hosts: Vec<String> = records
        .nodes()
        .map(|page| url::host(records.name(page)).unwrap_or("").to_lowercase())
        .collect();
    let domains: Vec<&str> = hosts.iter().map(|host| url::domain(host)).collect();
    let at = |end: usize| records.ends.iter().map(move |ends| ends[end] as usize);
    let distinct = |end| {
        at(end)
            .map(|page| domains[page])
            .collect::<hashbrown::HashSet<_>>()
            .len()
    };
    let crossing = at(0)
        .zip(at(1))
        .filter(|&(source, target)| domains[source] != domains[target])
        .count();
    let is_backlinks = crossing * 2 > records.link_count() && (distinct(0) >= distinct(1));
    let own: hashbrown::HashSet<&str> = at(usize::from(is_backlinks))
        .map(|page| hosts[page].trim_start_matches("www."))
        .collect();
    let external: Vec<NodeId> = records
        .nodes()
        .filter(|&page| !own.contains(hosts[page as usize].trim_start_matches("www.")))
        .collect();
    let is_home =
        |&page: &usize| matches!(url::split_origin(records.name(page as NodeId)).1, "" | "/");
    let home = at(0).find(is_home).filter(|_| !is_backlinks);
    builder.records.kind = if is_backlinks {
        Kind::Backlinks
    } else {
        Kind::Site
    };
    external
        .into_iter()
        .for_each(|page| builder.page(page).status = Status::External);
    if let Some(home) = home {
        builder.page(home as NodeId).start = true;
    }
}
