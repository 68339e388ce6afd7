//! Finds the links whose fragments name nothing on the pages that they lead to.

use eigensite_core::records::{ReferenceKind, Status};

use super::recurrence::Pages;
use crate::crawl::site::{CompactContent, CompactReference, Site, UrlId};
use crate::parallel;

/// No browser follows more redirects.
const MAX_HOPS: usize = 20;

pub(super) fn add_missing(site: &mut Site, pages: &Pages) {
    let missing = parallel::map(&pages.all, |id| missing_from(site, id));
    for (&id, missing) in pages.all.iter().zip(missing) {
        let is_shell = site
            .outcome(id)
            .is_some_and(|page| page.visit.is_script_shell);
        if let Some(content) = site.content_mut(id) {
            if is_shell {
                content
                    .references
                    .retain(|own| own.kind != ReferenceKind::MissingFragment);
            }
            content.references.extend(missing);
        }
    }
}

fn missing_from(site: &Site, id: UrlId) -> Vec<CompactReference> {
    let mut missing = Vec::new();
    for link in site.outcome(id).into_iter().flat_map(|page| &page.links) {
        if let Some(fragment) = link.fragment()
            && let Some(target) = shown_page(site, link.target)
            && !target.ids.answer_to(site.text(fragment))
        {
            missing.push(CompactReference {
                kind: ReferenceKind::MissingFragment,
                value: fragment,
                label: link.anchor,
                target: Some(link.target),
                position: link.position,
                in_template: link.in_template,
            });
        }
    }
    missing
}

/// The page in which a browser would look for a link's fragment. None where it
/// would not look, or where scripts may yet make the element.
fn shown_page(site: &Site, mut id: UrlId) -> Option<&CompactContent> {
    for _ in 0..MAX_HOPS {
        let page = site.outcome(id)?;
        let Some(next) = page.redirect else {
            let content = page
                .content
                .as_deref()
                .filter(|_| !page.visit.is_script_shell)?;
            return content.soft_404.is_none().then_some(content);
        };
        // A refresh drops the fragment, unless a script carries it over.
        let is_by_http = matches!(page.visit.status, Status::Http(300..400));
        if !is_by_http || page.visit.redirects_to_fragment {
            return None;
        }
        id = next;
    }
    None
}
