//! Holds the fast parser to the reference one.

use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};
use rayon::prelude::*;
use walkdir::WalkDir;

use super::{charset, scan, tree};

/// What tag soup is made of, with bars between.
const PIECES: &str = "<a href=x>|<a href='y?a&amp;b&c' rel=nofollow>|</a>|<p>|</p>|\
    <div class=footer>|<div>|</div>|<nav>|</nav>|<main>|</main>|<ul class=menu>|</ul>|\
    <li role=banner>|</li>|<dd>|<dt>|<b>|</b>|<span>|</span>|<h1>|</h1>|<h2>|<table>|</table>|\
    <tr>|</tr>|<td class=sidebar>|</td>|<tbody>|<caption>|<col>|<svg>|</svg>|<path/>|\
    <title>t&lt;</title>|<img alt=i>|<br>|<hr>|<button>|</button>|<form role=navigation>|</form>|\
    <select>|<option>|</select>|<template>|</template>|<noscript>|</noscript>|\
    <meta http-equiv=refresh content='0;n'>|<script>1<2</script>|<head>|</head>|<body>|</body>|\
    <pre>|<!--c-->|<!doctype html>|word|&eacute;|&#65;|&#150;|&#129;|&copy| |\n|<A HREF=z>|\
    <iframe src=f></iframe>|<link rel=canonical href=c>|<img src=i>|<textarea>t</textarea>|\
    <noscript><img src=p><a href=n>x</noscript>|<base href=b>|<a href=#f>|two words|\
    <script><!-- a</script>|<script><!--<SCRIPT></script>|</script>|</B >|<a href=t title=' a  b '>|\
    <html lang=de id=h>|<html lang=fr>|<body id=b>|<body id=c>|<a name=n>|<b id=i>|&nbsp;|<label>|\
    <div class=comments-area>|<img srcset='a 1x,b 2x'>|<script src=s></script>|<p> |&#1;|\
    <span class=\"a>&\">|<span class=\"k\">w</span>|<code>|</code>|<em>e</em>|<em class=\"x\" id=e>|<embed>|&quot;&gt;";

const SOUPS: u32 = 30_000;

/// Whether the fast parser takes the page. If so, it must read it as the
/// reference does.
fn takes_fast_path(html: &str, name: &str) -> bool {
    let Some(fast) = scan::parse(html) else {
        return false;
    };
    assert!(fast == tree::parse(html).unwrap(), "{name}");
    true
}

#[test]
fn on_tag_soup() {
    let mut runner = TestRunner::new(ProptestConfig {
        cases: SOUPS,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..ProptestConfig::default()
    });
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let soups = (prop::collection::vec(select(pieces), 1..10), any::<bool>());

    let compared = std::cell::Cell::new(0);
    let outcome = runner.run(&soups, |(pieces, in_link)| {
        let start = if in_link { "<a href=first>start" } else { "" };
        for end in ["end<a href=last>", "end"] {
            let html = [start, &pieces.concat(), end].concat();
            if takes_fast_path(&html, &html) {
                compared.set(compared.get() + 1);
            }
        }
        Ok(())
    });
    outcome.unwrap();

    // A fast parser that always gave up would never disagree.
    assert!(compared.get() > SOUPS / 4, "{}", compared.get());
}

fn rust_documentation() -> PathBuf {
    let mut rustc = Command::new("rustc");
    let output = rustc.args(["--print", "sysroot"]).output().unwrap();
    let sysroot = String::from_utf8(output.stdout).unwrap();
    Path::new(sysroot.trim()).join("share/doc/rust/html")
}

fn file_takes_fast_path(path: &Path) -> bool {
    let bytes = std::fs::read(path).unwrap();
    let (text, _, _) = charset::detect(&bytes, "").decode(&bytes);
    takes_fast_path(&text, &path.to_string_lossy())
}

#[test]
#[ignore = "needs the Python, PostgreSQL and Rust documentation"]
fn on_three_real_sites() {
    for site in [
        Path::new("/usr/share/doc/python3.11/html"),
        Path::new("/usr/share/doc/postgresql-doc-15/html"),
        &rust_documentation(),
    ] {
        let pages: Vec<PathBuf> = WalkDir::new(site)
            .into_iter()
            .map(|entry| entry.unwrap().into_path())
            .filter(|path| path.extension().is_some_and(|ending| ending == "html"))
            .collect();
        let fast = pages
            .par_iter()
            .filter(|path| file_takes_fast_path(path))
            .count();

        let site = site.display();
        println!("{site}: {fast} of {} pages take the fast path", pages.len());
        assert!(fast * 10 > pages.len() * 9);
    }
}
