//! A program written against the first release. It names every released path,
//! and must compile and pass in every later release without being changed.

#![allow(
    deprecated,
    reason = "what was released stays, even once it is replaced"
)]

use std::time::Duration;

use eigensite::{Control, Counts, Crawl, Input, JournalGuard, Scope, Settings, crawl};
use eigensite_core::advice::{
    Diff, Edit, Explanation, FindingChange, Flow, LinkChange, StatusChange, Suggestion,
    Suggestions, WhatIf, diff, explain, suggest, what_if,
};
use eigensite_core::analysis::{
    BowTie, Comparison, DAMPINGS, DegreeBin, Evaluation, EvaluationRow, Excerpt, ExcerptOptions,
    Finding, FindingKind, Hit, Inspection, Item, Judgment, Mover, Retrieved, Scored, SearchOptions,
    SearchResult, Severity, Share, Statistics, SweepRun, compare, evaluate, excerpt, inspect,
    search, sweep,
};
use eigensite_core::formats::report::{Report, is_report};
use eigensite_core::formats::{
    Decimal, Export, FirstRow, Format, Loaded, ReadOptions, Separator, export, lists, read, trec,
    write_esg,
};
use eigensite_core::graph::{
    CrawlSummary, Duplicates, Fold, Grouping, Keep, Kind, Link, LinkDetail, NodeId, Page, Position,
    Records, RecordsBuilder, Status, Text, View, ViewOptions, url,
};
use eigensite_core::rank::{
    Accuracy, Algorithm, CATALOGUE, Candidates, Certainty, Column, Dangling, Norm, PARAMETERS,
    Parameter, RankOptions, Ranking, Scale, Solver, best_first, positions, rank, rank_all,
};
use eigensite_core::{Choice, Error, Progress, Result, text};

const HOME: &str = "http://a.test/";
const SHOP: &str = "http://a.test/shop/";
const ENDLESS: &str = "http://a.test/2099/";
const OUTSIDE: &str = "http://b.test/";

/// A site whose facts are given as the first release took them.
fn site() -> Result<View> {
    let mut builder = RecordsBuilder::new(Kind::Site);
    for name in [HOME, SHOP, ENDLESS, OUTSIDE] {
        builder.node(name)?;
    }
    builder.page(0).start = true;
    builder.page(2).status = Status::NotFetched;
    builder.page(2).note = builder.text(&format!("{}: a calendar without end", Page::TRAP_NOTE));
    builder.page(3).status = Status::External;

    let anchor: Text = builder.text("Shop");
    let mut detail = LinkDetail::default();
    detail.anchor = anchor;
    detail.position = Position::Navigation;
    for (source, target) in [(0, 1), (1, 0), (0, 2), (0, 3)] {
        builder.link(source, target, 1.0, detail)?;
    }

    let mut summary = CrawlSummary::default();
    summary.gaps.push("we ran out of time".into());
    builder.crawl(summary);
    View::new(builder.finish(), &ViewOptions::default())
}

fn star() -> Result<eigensite_core::View> {
    let links = [("a", "b"), ("b", "a"), ("a", "c"), ("c", "a")];
    let mut options = eigensite_core::ViewOptions::default();
    options.duplicates = Some(Duplicates::Once);
    options.self_links = Some(Keep::Drop);
    options.redirects = Some(Fold::Keep);
    View::new(eigensite_core::Records::from_links(links)?, &options)
}

#[test]
fn records_and_views() -> Result<()> {
    let view = site()?;
    assert_eq!(
        view.summary(),
        "3 pages and 3 links; left out: 1 external link"
    );
    let records: &Records = view.records();
    let first: Link = records.links().next().unwrap();
    assert_eq!(records.text(first.detail.anchor), "Shop");
    assert!(records.is_followed(&first));

    let shop: NodeId = view.find("/shop")?;
    let same: eigensite_core::NodeId = view.find_part("sho")?;
    assert_eq!(shop, same);
    assert_eq!(view.page(shop).depth, Some(1));
    assert!(matches!(view.find("nothing"), Err(Error::Node(_))));

    assert_eq!(Grouping::named("HOST"), Some(Grouping::Host));
    assert_eq!(url::split_origin(SHOP), ("http://a.test", "/shop/"));
    assert_eq!(url::common_folder([HOME, SHOP].into_iter()), HOME);
    assert_eq!(url::domain("www.example.org"), "example.org");
    assert!(url::is_web(HOME));
    assert_eq!(text::counted(2, "page"), "2 pages");
    assert_eq!(text::thousands(1000), "1,000");
    assert_eq!(text::csv_cell("=1", ','), "'=1");
    assert_eq!(text::exact(0.5), "0.5");
    Ok(())
}

#[test]
fn rankings() -> Result<()> {
    let view = star()?;
    let mut options = RankOptions::default();
    options.solver = Some(Solver::Auto);
    options.dangling = Some(Dangling::Teleport);
    options.scale = Some(Scale::Sum);
    let ranking: Ranking = rank(&view, "pagerank", &options, Progress::new(&|_| true))?;
    let accuracy: Accuracy = ranking.accuracy;
    let column: &Column = &ranking.columns[0];
    assert_eq!(accuracy.certainty, Certainty::Bound);
    assert!((column.scores[0] - 18.0 / 37.0).abs() < 1e-9);
    assert_eq!(best_first(&view, ranking.scores(), 1), [0]);
    assert_eq!(positions(&view, ranking.scores()), [1, 2, 3]);

    let both = rank_all(&view, &["pagerank", "hits"], &options, Progress::NONE)?;
    assert_eq!(both[1].columns[1].name, "hits-hub");
    assert_eq!(Algorithm::named("PageRank")?.name, CATALOGUE[0].name);
    let damping: &Parameter = &PARAMETERS[0];
    assert!(matches!(
        damping.control,
        eigensite_core::rank::Control::Fraction(_)
    ));
    assert_eq!(Norm::L1.name(), "l1");
    assert_eq!(Candidates::CheiRank.name(), "cheirank");
    Ok(())
}

#[test]
fn findings() -> Result<()> {
    let inspection: Inspection = inspect(&site()?, &RankOptions::default(), 5, Progress::NONE)?;
    let finding: &Finding = &inspection.findings[0];
    let item: &Item = &finding.items[0];
    assert_eq!(finding.kind, FindingKind::CrawlTraps);
    assert_eq!(finding.severity, Severity::Warning);
    assert_eq!(item.detail, "a calendar without end; linked from 1 page");
    assert!(FindingKind::RedirectChains.is_sequence());
    assert_eq!(FindingKind::NAMES[13], "tight-communities");

    let statistics: &Statistics = &inspection.statistics;
    let tie: BowTie = statistics.bow_tie;
    let bin: DegreeBin = statistics.degrees[1];
    let share: &Share = &statistics.depths[1];
    assert_eq!([tie.core, bin.inward, share.nodes], [2, 3, 2]);
    Ok(())
}

#[test]
fn analyses() -> Result<()> {
    let view = star()?;
    let options = RankOptions::default();
    let ranking = rank(&view, "pagerank", &options, Progress::NONE)?;
    let scored: Scored = (&view, ranking.scores());
    let comparison: Comparison = compare(scored, scored, 2)?;
    let mover: &Mover = &comparison.movers[0];
    assert_eq!(mover.change(), 0.0);

    let runs: Vec<SweepRun> = sweep(&view, &options, &DAMPINGS, 2, Progress::NONE)?;
    assert_eq!(runs.len(), 8);
    let part: Excerpt = excerpt(&view, ranking.scores(), &ExcerptOptions::default())?;
    assert_eq!(part.links.len(), 4);

    let mut wanted = SearchOptions::default();
    wanted.query = "a".into();
    let result: SearchResult = search(&view, &wanted, &options, Progress::NONE)?;
    let hit: &Hit = &result.hits[0];
    assert_eq!(hit.node, "a");

    let judgments: Vec<Judgment> = trec::read_qrels("1 0 a 1\n".as_bytes())?;
    let run: Vec<Retrieved> = trec::read_run("1 Q0 b 1 2 x\n1 Q0 a 2 1 x\n".as_bytes())?;
    let evaluation: Evaluation =
        evaluate(&view, &ranking.columns, &judgments, Some(&run), &[0.9], 1)?;
    let rows: &[EvaluationRow] = &evaluation.rows;
    assert_eq!([rows[0].map, rows[1].map], [0.5, 1.0]);
    Ok(())
}

#[test]
fn advice() -> Result<()> {
    let view = star()?;
    let options = RankOptions::default();
    let explanation: Explanation = explain(&view, 1, &options, 5, Progress::NONE)?;
    let flow: &Flow = &explanation.links_in[0];
    assert_eq!(flow.node, "a");

    let found: Suggestions = suggest(
        &view,
        1,
        3,
        &|node| node == 2,
        0.0,
        &options,
        Progress::NONE,
    )?;
    let best: &Suggestion = &found.links[0];
    let edits = [Edit::Add(best.source.clone(), "b".into())];
    let outcome: WhatIf = what_if(&view, &edits, &options, Progress::NONE)?;
    assert!((outcome.movers[0].change() - best.gain).abs() < 1e-9);
    assert_eq!(best.payer, outcome.movers[2].node);

    let changes: Diff = diff(&view, &site()?, &options, Progress::NONE)?;
    let links: &[LinkChange] = &changes.links_added;
    let statuses: &[StatusChange] = &changes.statuses;
    let findings: &[FindingChange] = &changes.findings_new;
    assert_eq!([links.len(), statuses.len()], [4, 0]);
    assert_eq!(findings[0].node, ENDLESS);
    Ok(())
}

#[test]
fn files() -> Result<()> {
    let mut options = ReadOptions::default();
    options.separator = Some(Separator::Semicolon);
    options.decimal = Some(Decimal::Comma);
    options.first_row = Some(FirstRow::Data);
    let loaded: Loaded = read("a;b;0,5\n".as_bytes(), &options)?;
    assert_eq!(loaded.format, Format::Edges);
    let records = lists::join_nodes(loaded.records, "id,title\na,First\n".as_bytes())?;
    let view = View::new(records, &ViewOptions::default())?;
    assert_eq!(view.title(0), "First");

    assert_eq!(
        lists::read_seeds("a\n".as_bytes(), &view)?,
        [("a".into(), 1.0)]
    );
    assert_eq!(
        lists::read_scores("a,2\n".as_bytes(), &view)?,
        [("a".into(), 2.0)]
    );
    assert_eq!(
        lists::read_topics("a,x\n".as_bytes(), &view)?,
        [("a".into(), "x".into())]
    );
    assert_eq!(
        lists::read_labels("a,good\n".as_bytes(), &view)?,
        [("a".into(), true)]
    );
    let edits = lists::read_edits("remove-page a\n".as_bytes(), &view)?;
    assert_eq!(edits, [Edit::RemovePage("a".into())]);

    let view = site()?;
    let mut written = Vec::new();
    let mut exported = Vec::new();
    write_esg(view.records(), &mut written)?;
    export(&view, &[], Export::Esg, &mut exported)?;
    assert_eq!(written, exported);
    assert_eq!(
        &read(written.as_slice(), &ReadOptions::default())?.records,
        view.records()
    );

    let ranking = rank(&view, "pagerank", &RankOptions::default(), Progress::NONE)?;
    let app = include_str!("../../crawler/assets/app.html");
    let page = Report::new("a.test", &view, &ranking, &[], "{}").render(app)?;
    assert!(is_report(page.as_bytes()));
    assert!(page.contains("<li>we ran out of time</li>"));
    Ok(())
}

#[tokio::test]
async fn crawling() -> Result<(), eigensite::Error> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/sample-site");
    let mut settings = Settings::new(Input::Folder(folder.into()));
    settings.scope = Some(Scope::Host);
    settings.timeout = Duration::from_secs(5);
    settings.max_pages = 3;

    // Spawning shows that a crawl can still move between threads.
    let control = Control::default();
    let watched = control.clone();
    let task = tokio::spawn(async move { crawl(&settings, &watched).await });
    let crawled: Crawl = task.await.unwrap()?;

    let counts: Counts = control.counts();
    assert_eq!(counts.done, 3);
    let records: eigensite::Records = crawled.records;
    assert!(records.crawl().unwrap().gaps[0].contains("past --max-pages"));
    let mut journal: JournalGuard = crawled.journal;
    journal.delete()
}
