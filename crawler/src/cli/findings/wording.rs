//! The sentences about findings that several formats share.

use eigensite_core::analysis::{Finding, Item};
use eigensite_core::graph::LinkSelection;
use eigensite_core::records::{CrawlSummary, Gap};
use eigensite_core::{Choice, Records, ViewOptions};

/// How many pages of one case a line names.
const PAGES_IN_LINE: usize = 4;

/// One case in one line.
pub fn case(finding: &Finding, item: &Item) -> String {
    let pages = pages(finding, item);
    match particulars(item) {
        particulars if particulars.is_empty() => pages,
        particulars if item.removal.is_some() => particulars,
        particulars => format!("{pages}  ({particulars})"),
    }
}

/// The first few pages of a case.
pub fn pages(finding: &Finding, item: &Item) -> String {
    let mut pages: Vec<&str> = item
        .pages
        .iter()
        .take(PAGES_IN_LINE)
        .map(String::as_str)
        .collect();
    if item.pages.len() > PAGES_IN_LINE {
        pages.push("…");
    }
    pages.join(if finding.kind.is_sequence() {
        " → "
    } else {
        ", "
    })
}

/// What is wrong, and where the first link is.
pub fn particulars(item: &Item) -> String {
    match item.links.first() {
        Some(link) if item.removal.is_none() => {
            format!(
                "{}, such as {}: {}",
                item.detail, link.source, link.description
            )
        }
        _ => item.detail.clone(),
    }
}

/// What to say where nothing is listed. `what` is such as "findings".
pub fn all_clear(what: &str, records: &Records) -> String {
    let gaps = records
        .crawl()
        .map(CrawlSummary::gap_facts)
        .unwrap_or_default();
    if gaps.iter().any(Gap::hides_faults) {
        too_little_seen()
    } else if gaps.is_empty() {
        format!("No {what}")
    } else {
        format!("No {what} in the part that was crawled")
    }
}

pub fn too_little_seen() -> String {
    "Too little of the site was seen to say that it has no errors".into()
}

/// The command that shows, page by page, what removing some links would do.
pub fn what_if(graph: &str, removal: &LinkSelection, view: &ViewOptions) -> String {
    let mut command = format!(
        "eigensite what-if {} --remove-links-to {}",
        shell_word(graph),
        shell_word(&removal.to)
    );
    if let Some(position) = removal.position {
        command += &format!(" --position {}", position.name());
    }
    if removal.only_templates {
        command += " --only-templates";
    }
    for (name, pattern) in &view.segment {
        command += &format!(" --segment {}", shell_word(&format!("{name}={pattern}")));
    }
    command
}

/// Text that a shell takes as one word, and acts on no part of.
pub fn shell_word(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "/._-:".contains(letter);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.into();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sites_names_cannot_run_in_a_shell() {
        assert_eq!(shell_word("/YYYY/MM/"), "/YYYY/MM/");
        assert_eq!(shell_word("/a';$(b)/…"), r"'/a'\'';$(b)/…'");
    }
}
