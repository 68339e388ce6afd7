//! Links whose words say nothing of where they lead.

use alloc::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use crate::findings::cases::Cases;
use crate::findings::faults::Telling;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::{Site, Spot};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Link, Position, Records};
use crate::text::{counted, quoted};

/// Whole anchors that only point, in lower case and without punctuation.
const POINTING: &str = "here|click here|click|tap here|go here|see here|over here|this|this link|\
    this page|this article|this post|this one|link|click here for more|read more here|\
    click here for more information|click here to read more|click here to learn more|\
    hier|hier klicken|klicken sie hier|klick hier|ici|cliquez ici|cliquer ici|aquí|aqui|\
    haz clic aquí|haga clic aquí|pincha aquí|clique aqui|qui|clicca qui|klik hier|här|klicka här|\
    klik her|tutaj|kliknij tutaj|zde|klikněte zde|здесь|тут|buraya tıklayın|こちら|ここ|这里|\
    点击这里|여기";

/// Those that offer more. They are no fault beside a telling link to the same page,
/// such as a post's title.
const OFFERING: &str = "more|read more|learn more|see more|view more|find out more|more info|\
    more information|more details|continue reading|keep reading|read on|mehr|mehr erfahren|\
    mehr lesen|weiterlesen|en savoir plus|lire la suite|voir plus|leer más|ver más|\
    más información|leia mais|saiba mais|leggi di più|leggi tutto|scopri di più|lees meer|\
    lees verder|läs mer|læs mere|les mer|czytaj więcej|подробнее|читать далее|devamını oku|\
    詳しくはこちら|続きを読む|更多|阅读更多|더 보기";

#[derive(Clone, Copy, PartialEq)]
enum Wording {
    Telling,
    Pointing,
    Offering,
}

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
    let wordings = wordings(records);
    let wording = |link: &Link| wordings[link.detail.anchor.0 as usize];
    let is_suspect = |link: &Link| wording(link) != Wording::Telling && misleads(site, link);
    let suspects: Vec<Link> = records.links().filter(is_suspect).collect();
    let explained = explained_pairs(records, &suspects, &wordings);

    let mut by_target: BTreeMap<(NodeId, &str), Vec<Spot>> = BTreeMap::new();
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
    for ((target, anchor), spots) in by_target {
        let cause = format!("the anchor is {}", quoted(anchor));
        faults.extend(site.faults_of_each_link(target, &cause, &spots));
    }
    Ok(site.cases_of_faults(faults, Telling::EachLink))
}

/// What each of the records' texts would be as an anchor.
fn wordings(records: &Records) -> Vec<Wording> {
    let mut phrases = HashMap::new();
    phrases.extend(
        POINTING
            .split('|')
            .map(|phrase| (phrase, Wording::Pointing)),
    );
    phrases.extend(
        OFFERING
            .split('|')
            .map(|phrase| (phrase, Wording::Offering)),
    );

    let wording = |text: &str| {
        let bare = text.trim_matches(|letter: char| !letter.is_alphanumeric());
        let is_function = text.ends_with("()");
        if bare.len() > LONGEST || is_function {
            return Wording::Telling;
        }
        *phrases
            .get(&*bare.to_lowercase())
            .unwrap_or(&Wording::Telling)
    };
    records.texts.iter().map(wording).collect()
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
