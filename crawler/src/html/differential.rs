//! Holds the fast parser to the reference one.

use std::path::Path;

use proptest::prelude::*;
use rayon::prelude::*;

use super::{charset, scan, tree};

const PIECES: &str = "<a href=x>|<a href='y?a&amp;b&c' rel=nofollow>|</a>|<p>|</p>|<div class=footer>|<div>|</div>|<nav>|</nav>|<main>|</main>|\
    <ul class=menu>|</ul>|<li role=banner>|</li>|<dd>|<dt>|<b>|</b>|<span>|</span>|<h1>|</h1>|<h2>|<table>|</table>|<tr>|</tr>|<td class=sidebar>|\
    </td>|<tbody>|<caption>|<col>|<svg>|</svg>|<path/>|<title>t&lt;</title>|<img alt=i>|<br>|<hr>|<button>|</button>|<form role=navigation>|</form>|\
    <select>|<option>|</select>|<template>|</template>|<noscript>|</noscript>|<meta http-equiv=refresh content='0;n'>|<script>1<2</script>|\
    <head>|</head>|<body>|</body>|<pre>|<!--c-->|<!doctype html>|word|&eacute;|&#65;|&copy| |\n|<A HREF=z>|<iframe src=f></iframe>";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 30_000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2026),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn on_tag_soup(pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 1..10), in_link: bool) {
        let html = format!("{}{}end<a href=last>", if in_link { "<a href=first>start" } else { "" }, pieces.concat());
        for html in [html.as_str(), html.trim_end_matches("<a href=last>")] {
            if let Some(fast) = scan::parse(html) {
                prop_assert_eq!(fast, tree::parse(html).unwrap(), "{}", html);
            }
        }
    }
}

#[test]
#[ignore = "needs the Python, PostgreSQL and Rust documentation"]
fn on_three_real_sites() {
    let sysroot = std::process::Command::new("rustc")
        .args(["--print", "sysroot"])
        .output()
        .unwrap()
        .stdout;
    let rust = Path::new(std::str::from_utf8(&sysroot).unwrap().trim()).join("share/doc/rust/html");
    for site in [
        Path::new("/usr/share/doc/python3.11/html"),
        Path::new("/usr/share/doc/postgresql-doc-15/html"),
        &rust,
    ] {
        let files = walkdir::WalkDir::new(site)
            .into_iter()
            .map(|entry| entry.unwrap().into_path());
        let pages: Vec<_> = files
            .filter(|path| path.extension().is_some_and(|ending| ending == "html"))
            .collect();
        let is_fast = |path: &&std::path::PathBuf| {
            let bytes = std::fs::read(path).unwrap();
            let text = charset::detect(&bytes, "").decode(&bytes).0;
            scan::parse(&text)
                .inspect(|fast| assert!(*fast == tree::parse(&text).unwrap(), "{}", path.display()))
                .is_some()
        };
        let fast = pages.par_iter().filter(is_fast).count();
        println!(
            "{}: {fast} of {} pages take the fast path",
            site.display(),
            pages.len()
        );
        assert!(fast * 10 > pages.len() * 9);
    }
}
