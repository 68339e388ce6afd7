//! Links to URLs that have moved.

use crate::findings::cases::Cases;
use crate::findings::faults::{Fault, Telling};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Page, Role};
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Links to a URL that redirects",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Redirects,
    title: |count, _| counted(count, "redirected link"),
    advice: "Link straight to where each has moved; a redirect slows visitors, and may be lost one \
             day.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let mut faults = Vec::new();
    for id in records.nodes() {
        let page = records.page(id);
        let end = site.redirect_ends[id as usize];
        if end == id || page.external || page.soft_404.is_some() || !is_new_home(&records.page(end))
        {
            continue;
        }

        // An app that shows its first route has not moved.
        if matches!(
            records.name(end).strip_prefix(records.name(id)),
            Some("#/" | "#!/")
        ) {
            continue;
        }

        let mut spots = site.direct_links_to(id);
        spots.retain(|spot| site.is_authored(spot.source));
        if !spots.is_empty() {
            faults.push(Fault {
                url: records.name(id).into(),
                cause: format!("redirects to {}", records.name(end)),
                rank: site.rank_along(&spots),
                spots,
            });
        }
    }
    Ok(site.cases_of_faults(faults, Telling::Linked))
}

/// A redirect to another site, a sign-in form or a tool is meant to stay, and one
/// to a missing page is a broken link.
fn is_new_home(page: &Page) -> bool {
    let is_gate =
        page.role == Some(Role::Tool) || (page.role == Some(Role::Utility) && page.noindex);
    page.is_working() && page.soft_404.is_none() && !is_gate
}
