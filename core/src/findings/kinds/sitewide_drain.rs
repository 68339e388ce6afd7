//! Families of template links that send much rank to listings, noindex or utility
//! pages.
//!
//! A family is the template links to one segment. Each that passes enough rank is
//! taken out in turn, and the site ranked again.

use hashbrown::HashMap;

use crate::findings::case_link::part_name;
use crate::findings::cases::{Case, Cases, Item};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::Spot;
use crate::findings::subject::Subject;
use crate::graph::LinkSelection;
use crate::graph::segments::Class;
use crate::ordering::values_by_key;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::{best_first, pagerank};
use crate::records::{Link, Position};
use crate::text::{counted, percent};

/// A drain's segment holds at least this share of the rank, and content would gain
/// at least this share without it.
const LEAST_HELD: f64 = 0.05;
const LEAST_GAIN: f64 = 0.03;

/// Each family costs a ranking, so only the largest are tried.
const MOST_TRIED: usize = 5;

/// A main menu may link to so many sections. Where the markup does not say what a
/// part of the page is, a menu is taken to be shorter, and in a sidebar or footer
/// shorter still.
const LONGEST_MENU: usize = 12;
const LONGEST_UNMARKED_MENU: usize = 8;
const LONGEST_SIDE_MENU: usize = 5;

/// So many utility pages may be what the law wants on every page.
const SMALL_PRINT: usize = 2;

/// Months are no sections, but a post may link to its own year, month and day.
const LONGEST_MENU_OF_DATES: usize = 3;

pub const RULE: Rule = Rule {
    summary: "Template links that send much rank to listings, noindex or utility pages",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Content,
    title: |count, _| counted(count, "sitewide drain"),
    advice: "If visitors can do without these links on every page, move them to one page that the \
             template links to.",
    is_sequence: false,
    detect,
};

/// The template links to one segment.
struct Family {
    segment: usize,
    /// Links to listings are a family in each part of the page. Other pages lose
    /// their rank only when all links to them go.
    position: Option<Position>,
    /// The nodes that it links to.
    targets: Vec<NodeId>,
    spots: Vec<Spot>,
    /// Links that are no template's go the same way.
    has_lookalikes: bool,
}

/// A family, with the share of the rank that content holds with and without it.
struct Drain {
    family: Family,
    before: f64,
    after: f64,
}

/// At stake is what content would gain.
fn detect(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let options = view.options();
    if options.reverse || options.undirected || options.in_link_discount.is_some() {
        return Ok(Cases::default());
    }

    let mut cases = Vec::new();
    for family in families(subject) {
        let drain = work_out(subject, family)?;
        if drain.after - drain.before >= LEAST_GAIN {
            cases.push(Case {
                rank: drain.after - drain.before,
                about: drain,
            });
        }
    }
    let mut cases = Cases::new(cases, subject.limit, |case| describe(subject, &case.about));
    // The gains of different families do not add up.
    cases.rank = cases.items.first().map_or(0.0, |item| item.rank);
    Ok(cases)
}

/// Those that are worth trying, the most rank first.
fn families(subject: &Subject) -> Vec<Family> {
    let view = subject.view;
    let segments = view.segments();
    let held = rank_by_segment(subject);
    let key_of = |link: &Link| {
        let segment = *segments.of.get(view.node_of(link.target)? as usize)? as usize;
        match segments.list[segment].class? {
            _ if held[segment] < LEAST_HELD => None,
            Class::Listing => Some((segment, Some(link.detail.position))),
            Class::Noindex | Class::Utility | Class::Tool => Some((segment, None)),
            _ => None,
        }
    };

    let mut by_key = HashMap::new();
    for link in view.records().links() {
        if let Some((segment, position)) = key_of(&link)
            && let Ok(placed) = view.place(&link)
        {
            let family = by_key.entry((segment, position)).or_insert(Family {
                segment,
                position,
                targets: Vec::new(),
                spots: Vec::new(),
                has_lookalikes: false,
            });
            family.has_lookalikes |= !link.detail.in_template;
            if link.detail.in_template {
                family.targets.push(placed.target);
                family.spots.push(Spot::of(&link));
            }
        }
    }

    let mut families: Vec<Family> = values_by_key(by_key).collect();
    for family in &mut families {
        family.targets.sort_unstable();
        family.targets.dedup();
    }
    families.retain(|family| {
        !is_menu(subject, family) && subject.rank_of(&family.targets) >= LEAST_HELD
    });
    families.order_by(|a, b| {
        subject
            .rank_of(&b.targets)
            .total_cmp(&subject.rank_of(&a.targets))
    });
    families.truncate(MOST_TRIED);
    families
}

fn rank_by_segment(subject: &Subject) -> Vec<f64> {
    let segments = subject.view.segments();
    let mut held = vec![0.0; segments.list.len()];
    for (&segment, rank) in segments.of.iter().zip(subject.rank) {
        held[segment as usize] += rank;
    }
    held
}

/// Whether it is a menu's links to the site's few sections, or leads from pages
/// to their own few listings, as breadcrumbs and a post's tags do.
fn is_menu(subject: &Subject, family: &Family) -> bool {
    let segment = &subject.view.segments().list[family.segment];
    let longest = match family.position {
        None => {
            return segment.class == Some(Class::Utility) && family.targets.len() <= SMALL_PRINT;
        }
        _ if segment.is_of_dates() => LONGEST_MENU_OF_DATES,
        Some(Position::Navigation | Position::Header) => LONGEST_MENU,
        Some(Position::Content) => LONGEST_UNMARKED_MENU,
        Some(_) => LONGEST_SIDE_MENU,
    };
    let pages = family.spots.chunk_by(|a, b| a.source == b.source).count();
    family.targets.len() <= longest || family.spots.len() <= longest * pages
}

fn selection(subject: &Subject, family: &Family) -> LinkSelection {
    LinkSelection {
        position: family.position,
        only_templates: family.has_lookalikes,
        ..LinkSelection::to(&subject.view.segments().list[family.segment].name)
    }
}

fn work_out(subject: &Subject, family: Family) -> Result<Drain> {
    let view = subject.view;
    let graph = view.graph_without(&[&selection(subject, &family)])?;
    let mut job = Job::pagerank(view, subject.options, subject.progress)?;
    let teleport = job.teleport()?;
    job.graph = &graph;
    let (scores, _) = pagerank::summing_to_one(&job, &teleport)?;

    let content = || view.nodes().filter(|&node| view.is_content(node));
    let share = |scores: &[f64]| content().map(|node| scores[node as usize]).sum();
    Ok(Drain {
        before: share(subject.rank),
        after: share(&scores),
        family,
    })
}

fn describe(subject: &Subject, drain: &Drain) -> Item {
    let view = subject.view;
    let family = &drain.family;
    let segment = &view.segments().list[family.segment];
    let links = match family.position {
        Some(Position::Content) | None => "template links".into(),
        Some(position) => format!("{} links", part_name(position)),
    };
    let targets = match segment.class {
        Some(Class::Utility | Class::Tool) => format!("the {}", segment.name),
        _ => format!("the {} at {}", segment.description, segment.name),
    };

    let mut scores = vec![-1.0; view.node_count()];
    for &node in &family.targets {
        scores[node as usize] = subject.rank[node as usize];
    }
    let best = best_first(view, &scores, subject.limit.min(family.targets.len()));
    let removal = selection(subject, family);
    let mut item = subject.site().item_of_links(family.spots.clone(), "", "");
    for link in &mut item.all_links {
        link.page = None;
    }
    Item {
        pages: best
            .into_iter()
            .map(|node| view.name(node).into())
            .collect(),
        rank: drain.after - drain.before,
        detail: format!(
            "without the {links} to {targets}, content would hold {} of the rank instead of {}",
            percent(drain.after),
            percent(drain.before)
        ),
        identity: Some([segment.name.clone(), links]),
        removal: Some(removal),
        ..item
    }
}
