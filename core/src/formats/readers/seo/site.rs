//! Works out which site an export is about, which no export says.

use hashbrown::HashSet;

use crate::prelude::*;
use crate::records::{Kind, Records, RecordsBuilder, Status};
use crate::url;

/// What an export's links are.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// Those from one site, which may have several hosts.
    Site,
    /// Those to one site.
    Backlinks,
    /// Those among many sites, of which none is more external than another.
    Web,
}

/// Sets the kind of the records, and marks external pages and the home page.
pub(super) fn mark_site(builder: &mut RecordsBuilder) {
    let records = &builder.records;
    let hosts: Vec<String> = records
        .nodes()
        .map(|page| url::host(records.name(page)).unwrap_or("").to_lowercase())
        .collect();
    let bare_host = |page: NodeId| hosts[page as usize].trim_start_matches("www.");

    // A crawl lists the links from the site, and a backlink tool those to it.
    let scope = scope(records, &hosts);
    let mut own_hosts = HashSet::new();
    for &[source, target] in &records.ends {
        if scope != Scope::Backlinks {
            own_hosts.insert(bare_host(source));
        }
        if scope != Scope::Site {
            own_hosts.insert(bare_host(target));
        }
    }

    for page in 0..hosts.len() as NodeId {
        if !own_hosts.contains(bare_host(page)) {
            builder.page(page).status = Status::External;
        }
    }

    if scope == Scope::Backlinks {
        builder.records.kind = Kind::Backlinks;
    }
    if scope == Scope::Site
        && let Some(home) = home_page(&builder.records)
    {
        builder.page(home).start = true;
    }
}

/// Goes by how many links cross between domains, and by how many domains they
/// come from and go to. `hosts` has each page's host.
fn scope(records: &Records, hosts: &[String]) -> Scope {
    let domains: Vec<&str> = hosts.iter().map(|host| url::domain(host)).collect();
    let mut source_domains = HashSet::new();
    let mut target_domains = HashSet::new();
    let mut crossing = 0;

    for &[source, target] in &records.ends {
        let from = domains[source as usize];
        let to = domains[target as usize];
        source_domains.insert(from);
        target_domains.insert(to);
        if from != to {
            crossing += 1;
        }
    }

    if crossing * 2 <= records.link_count() {
        Scope::Site
    } else if source_domains.len() >= target_domains.len() {
        Scope::Backlinks
    } else if source_domains.len() > 1 {
        Scope::Web
    } else {
        Scope::Site
    }
}

/// The first source of a link that is the root of its host.
fn home_page(records: &Records) -> Option<NodeId> {
    for &[source, _] in &records.ends {
        let (_, path) = url::split_origin(records.name(source));
        if path.is_empty() || path == "/" {
            return Some(source);
        }
    }
    None
}
