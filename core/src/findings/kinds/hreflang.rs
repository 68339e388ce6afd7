//! Translations that search engines will not pair with their pages.

use hashbrown::{HashMap, HashSet};

use crate::findings::cases::{Case, Cases, Item};
use crate::findings::items::PAGES_OF_TEMPLATE;
use crate::findings::language_code;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::{Site, Spot};
use crate::findings::subject::Subject;
use crate::ordering::by_key;
use crate::prelude::*;
use crate::records::{Reference, ReferenceKind, Verdict};
use crate::text::{counted, quoted};

pub const RULE: Rule = Rule {
    summary: "Translations that are missing, not indexable or do not link back, and wrong codes",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Content,
    title: |count, _| counted(count, "hreflang fault"),
    advice: "Have every version name all the others by their canonical URLs, with a language code \
             such as de or en-GB.",
    is_sequence: false,
    detect,
};

/// What makes two faults one case.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Fault<'a> {
    /// A wrong code, on however many pages.
    Code(&'a str),
    /// A URL, by what is wrong with it.
    Target(&'a str, String),
}

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let references = records.references().iter();
    let translations = references.filter(|reference| reference.kind == ReferenceKind::Translation);
    let pairs: HashSet<[NodeId; 2]> = translations
        .clone()
        .filter_map(|link| Some([link.source, site.stand_in(link.target?)]))
        .collect();

    let mut faults: HashMap<Fault, Vec<Spot>> = HashMap::new();
    for link in translations.filter(|link| site.is_listed_in_search(link.source)) {
        let code = records.text(link.detail.anchor);
        let of_code = language_code::fault(code).map(|_| Fault::Code(code));
        let of_target = fault_of_target(site, link, &pairs);
        let of_target = of_target.map(|why| Fault::Target(records.text(link.value), why));
        for fault in of_code.into_iter().chain(of_target) {
            faults.entry(fault).or_default().push(Spot {
                source: link.source,
                detail: link.detail,
            });
        }
    }

    let faults = by_key(faults);
    let all_spots: Vec<Spot> = faults
        .iter()
        .flat_map(|(_, spots)| spots)
        .copied()
        .collect();
    let cases = faults.into_iter().map(|(fault, spots)| Case {
        rank: site.rank_of_sources(&spots),
        about: (fault, spots),
    });
    Ok(Cases {
        rank: site.rank_of_sources(&all_spots),
        ..Cases::new(cases.collect(), subject.limit, |case| Item {
            rank: case.rank,
            ..describe(site, &case.about.0, &case.about.1)
        })
    })
}

fn fault_of_target(site: &Site, link: &Reference, pairs: &HashSet<[NodeId; 2]>) -> Option<String> {
    if Verdict::of(link.status, link.reason) == Verdict::Broken {
        return Some(format!(
            "is missing ({})",
            site.failure(link.status, link.note)
        ));
    }
    let target = link.target.filter(|&id| id != link.source)?;
    let page = site.records.page(target);
    if page.external {
        return None;
    }
    if page.status.is_broken() {
        return Some(format!(
            "is missing ({})",
            site.failure(page.status, page.note)
        ));
    }
    if page.soft_404.is_some() {
        return Some("is missing (a soft 404)".into());
    }

    // The default may be a page that sends each visitor to their own language.
    let is_default = site
        .records
        .text(link.detail.anchor)
        .eq_ignore_ascii_case("x-default");
    if is_default && page.redirect.is_some() {
        return None;
    }
    let is_one_way = page.role.is_some() && !pairs.contains(&[target, link.source]);
    site.why_unlisted(target)
        .or(is_one_way.then(|| "does not link back".into()))
}

fn describe(site: &Site, fault: &Fault, spots: &[Spot]) -> Item {
    let cause = match fault {
        Fault::Code(code) => {
            let remedy = language_code::fault(code).unwrap_or_default();
            format!("{} is no hreflang code: {remedy}", quoted(code))
        }
        Fault::Target(_, why) => format!("this translation {why}"),
    };
    let mut item = site.item_of_links(spots.to_vec(), &cause, "named on");
    for link in &mut item.links {
        link.description = format!("as {}", quoted(&link.anchor));
    }
    for link in &mut item.all_links {
        link.is_hreflang = true;
        link.page = link.page.filter(|_| matches!(fault, Fault::Target(..)));
    }

    match fault {
        Fault::Code(code) => {
            item.pages = item.linked_from.iter().take(1).cloned().collect();
            item.identity = Some([String::new(), (*code).into()]);
            item.in_template = spots.len() >= PAGES_OF_TEMPLATE;
        }
        Fault::Target(url, _) => item.pages = vec![(*url).into()],
    }
    item
}
