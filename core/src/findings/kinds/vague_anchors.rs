//! Links whose words say nothing of where they lead.

use hashbrown::{HashMap, HashSet};

use crate::content::{VagueAnchors, Wording};
use crate::findings::cases::Cases;
use crate::findings::faults::Telling;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::{Site, Spot};
use crate::findings::subject::Subject;
use crate::ordering::by_key;
use crate::prelude::*;
use crate::records::{Link, Position, Records};
use crate::text::{counted, quoted};

pub const RULE: Rule = Rule {
    summary: "Links whose words, such as \"click here\", say nothing of their target",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Anchors,
    title: |count, _| counted(count, "vague anchor"),
    advice: "Link the words that name the page; search engines and screen readers go by them.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let wordings = wordings(records);
    let wording = |link: &Link| wordings[link.detail.anchor.0 as usize];
    let is_suspect = |link: &Link| wording(link) != Wording::Telling && misleads(site, link);
    let suspects: Vec<Link> = records.links().filter(is_suspect).collect();
    let explained = explained_pairs(records, &suspects, &wordings);

    let mut by_target: HashMap<(NodeId, &str), Vec<Spot>> = HashMap::new();
    for link in &suspects {
        let anchor = records.text(link.detail.anchor);
        if wording(link) == Wording::Pointing || !explained.contains(&[link.source, link.target]) {
            by_target
                .entry((link.target, anchor))
                .or_default()
                .push(Spot::of(link));
        }
    }

    let mut faults = Vec::new();
    for ((target, anchor), spots) in by_key(by_target) {
        let cause = format!("the anchor is {}", quoted(anchor));
        faults.extend(site.faults_of_each_link(target, &cause, &spots));
    }
    Ok(site.cases_of_faults(faults, Telling::EachLink))
}

/// What each of the records' texts would be as an anchor.
fn wordings(records: &Records) -> Vec<Wording> {
    let vague = VagueAnchors::new();
    let texts = records.texts.iter();
    texts.map(|text| vague.wording(text)).collect()
}

/// Whether a link is one between the site's own pages, and its target is not just
/// called so.
fn misleads(site: &Site, link: &Link) -> bool {
    let records = site.records;
    let target = site.redirect_ends[records.whole_page(link.target) as usize];
    let page = records.page(target);
    let anchor = records.text(link.detail.anchor);
    let mut title = records
        .text(page.title)
        .split(|letter: char| !letter.is_alphanumeric());
    let is_its_name = title.any(|word| word == anchor) && !anchor.eq_ignore_ascii_case("here");
    site.is_listed_in_search(link.source)
        && page.is_working()
        && target != link.source
        && !is_its_name
}

/// The ends of those suspects whose pages also have a telling link to the target.
fn explained_pairs(
    records: &Records,
    suspects: &[Link],
    wordings: &[Wording],
) -> HashSet<[NodeId; 2]> {
    let mut is_source = vec![false; records.node_count()];
    for link in suspects {
        is_source[link.source as usize] = true;
    }
    let is_telling = |link: &Link| {
        let anchor = link.detail.anchor;
        link.detail.position == Position::Content
            && !anchor.is_empty()
            && wordings[anchor.0 as usize] == Wording::Telling
    };
    let links = records
        .links()
        .filter(|link| is_source[link.source as usize] && is_telling(link));
    links.map(|link| [link.source, link.target]).collect()
}
