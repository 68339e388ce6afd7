//! Links whose words say nothing of where they lead.

use alloc::collections::BTreeMap;

use hashbrown::HashSet;

use crate::findings::cases::Cases;
use crate::findings::faults::Telling;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::{Site, Spot};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Link, Position, Records};
use crate::text::{counted, quoted};

/// Whole anchors, in lower case and without punctuation.
const VAGUE: &str = "here|click here|click|tap here|go here|see here|over here|this|this link|\
    this page|this article|this post|this one|link|more|read more|learn more|see more|view more|\
    find out more|more info|more information|more details|continue reading|keep reading|\
    read on|click here for more|click here for more information|click here to read more|\
    click here to learn more|read more here|\
    hier|hier klicken|klicken sie hier|klick hier|mehr|mehr erfahren|mehr lesen|weiterlesen|\
    ici|cliquez ici|cliquer ici|en savoir plus|lire la suite|voir plus|\
    aquí|aqui|haz clic aquí|haga clic aquí|pincha aquí|leer más|ver más|más información|\
    clique aqui|leia mais|saiba mais|qui|clicca qui|leggi di più|leggi tutto|scopri di più|\
    klik hier|lees meer|lees verder|här|klicka här|läs mer|klik her|læs mere|les mer|\
    tutaj|kliknij tutaj|czytaj więcej|zde|klikněte zde|здесь|тут|подробнее|читать далее|\
    buraya tıklayın|devamını oku|こちら|ここ|詳しくはこちら|続きを読む|这里|点击这里|更多|阅读更多|\
    여기|더 보기";

/// No vague anchor has more bytes, with its arrows and dots.
const LONGEST: usize = 48;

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
    let is_vague = vague_texts(records);
    let is_suspect = |link: &Link| is_vague[link.detail.anchor.0 as usize] && misleads(site, link);
    let suspects: Vec<Link> = records.links().filter(is_suspect).collect();
    let explained = explained_pairs(records, &suspects, &is_vague);

    let mut by_target: BTreeMap<(NodeId, &str), Vec<Spot>> = BTreeMap::new();
    for link in &suspects {
        // "Read more" under a linked title is no fault, but it is inside a sentence.
        let anchor = records.text(link.detail.anchor);
        let is_in_sentence = link.detail.in_text && !anchor.starts_with(char::is_uppercase);
        if is_in_sentence || !explained.contains(&[link.source, link.target]) {
            by_target
                .entry((link.target, anchor))
                .or_default()
                .push(Spot::of(link));
        }
    }

    let mut faults = Vec::new();
    for ((target, anchor), spots) in by_target {
        let cause = format!("the anchor is {}", quoted(anchor));
        faults.extend(site.faults_of_each_link(target, &cause, &spots));
    }
    Ok(site.cases_of_faults(faults, Telling::EachLink))
}

/// Whether each of the records' texts would be a vague anchor.
fn vague_texts(records: &Records) -> Vec<bool> {
    let phrases: HashSet<&str> = VAGUE.split('|').collect();
    let is_vague = |text: &str| {
        let bare = text.trim_matches(|letter: char| !letter.is_alphanumeric());
        let is_function = text.ends_with("()");
        bare.len() <= LONGEST && !is_function && phrases.contains(&*bare.to_lowercase())
    };
    records.texts.iter().map(is_vague).collect()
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
    is_vague: &[bool],
) -> HashSet<[NodeId; 2]> {
    let mut is_source = vec![false; records.node_count()];
    for link in suspects {
        is_source[link.source as usize] = true;
    }
    let is_telling = |link: &Link| {
        let anchor = link.detail.anchor;
        link.detail.position == Position::Content
            && !anchor.is_empty()
            && !is_vague[anchor.0 as usize]
    };
    let links = records
        .links()
        .filter(|link| is_source[link.source as usize] && is_telling(link));
    links.map(|link| [link.source, link.target]).collect()
}
