//! Link exports of crawlers and backlink tools.

use super::reading::{assert_reads, assert_refused, graph, graph_with, utf16};
use crate::support::Sandbox;

/// The words of one version of Screaming Frog, in one language.
#[derive(Clone, Copy)]
struct Dialect {
    header: &'static str,
    link: &'static str,
    yes: &'static str,
    no: &'static str,
    footer: &'static str,
    redirect: &'static str,
    canonical: &'static str,
}

const ENGLISH: Dialect = Dialect {
    header: "Type,Source,Destination,Anchor,Status Code,Follow,Target,Link Position",
    link: "Hyperlink",
    yes: "true",
    no: "false",
    footer: "Footer",
    redirect: "HTTP Redirect",
    canonical: "HTML Canonical",
};

const DIALECTS: [Dialect; 5] = [
    ENGLISH,
    Dialect {
        link: "HREF",
        redirect: "Redirect",
        canonical: "Canonical",
        ..ENGLISH
    },
    Dialect {
        link: "AHREF",
        yes: "TRUE",
        no: "FALSE",
        ..ENGLISH
    },
    Dialect {
        header: "Type,Source,Destination,Ancrage,Code HTTP,Suivre,Cible,Position du lien",
        link: "Hyperlien",
        yes: "VRAI",
        no: "FAUX",
        footer: "Pied de page",
        redirect: "Redirection HTTP",
        canonical: "Canonique HTML",
    },
    Dialect {
        header: "Tipo,Fuente,Destino,Ancla,Código de respuesta,Seguir,Objetivo,Posición del enlace",
        link: "Hipervínculo",
        yes: "verdadero",
        no: "falso",
        footer: "Pie de página",
        redirect: "Redirección HTTP",
        canonical: "Canónica HTML",
    },
];

/// An export with a redirect, a canonical, a broken link and an image.
fn outlinks(dialect: Dialect) -> String {
    let Dialect {
        header,
        link,
        yes,
        no,
        footer,
        redirect,
        canonical,
    } = dialect;
    format!(
        "\"All Outlinks\"\n\
         {header}\n\
         {link},http://a/,http://a/old,Old,301,{yes},_blank,{footer}\n\
         {link},http://a/,http://a/copy,Copy,200,{yes},,\n\
         {link},http://a/new,http://a/,Home,200,{yes},,\n\
         {link},http://a/,http://a/paid,Paid,404,{no},,\n\
         {link},http://a/,http://b/,Out,200,{yes},,\n\
         Image,http://a/,http://a/i.png,,200,{yes},,\n\
         {redirect},http://a/old,http://a/new,,200,{yes},,\n\
         {canonical},http://a/copy,http://a/,,200,{yes},,\n"
    )
}

#[test]
fn screaming_frog_in_three_languages() {
    for dialect in DIALECTS {
        let file = outlinks(dialect);
        assert_eq!(
            graph_with(&file, "--weight footer=0.5"),
            "http://a/>http://a/new:0.5 http://a/new>http://a/"
        );

        let sandbox = Sandbox::with("g", file);
        let links = sandbox.ok("export g --as links").rows();
        assert_eq!(links[0]["anchor"], "Old");

        let said = ["left out 1 row", "1 broken link"];
        sandbox.fails("inspect g --fail-on broken-links", 3, &said);
    }
}

#[test]
fn backlink_exports_keep_their_external_pages() {
    let ahrefs = "\u{feff}\
        \"Referring page title\"\t\"Referring page URL\"\t\"Target URL\"\t\"Type\"\t\"Nofollow\"\n\
        One\thttp://x.test/\thttp://me.test/\timage\tFALSE\n\
        Two\thttp://y.test/\thttp://me.test/\ttext\tTRUE\n";
    let semrush = "\
        Page ascore,Source title,Source url,Target url,Anchor,Nofollow\n\
        9,One,http://x.test/,http://me.test/,a,false\n\
        9,Two,http://y.test/,http://me.test/,b,true\n";

    let files = [
        utf16(ahrefs),
        utf16(&ahrefs.replace("Referring page URL", "Source URL")),
        semrush.into(),
    ];
    for file in files {
        assert_eq!(graph(file), "http://x.test/>http://me.test/");
    }
}

#[test]
fn a_rel_column_makes_a_table_of_urls_an_export() {
    assert_reads(
        "http://x/>http://x/a",
        &["source,target,rel\nhttp://x/,http://x/a#top,\nhttp://x/,http://x/b,nofollow"],
    );
}

#[test]
fn a_list_of_pages_is_refused() {
    let file = "Address,Content Type,Status Code\nhttp://x/,text/html,200";
    assert_refused(file, &["All Inlinks"]);
}

#[test]
fn a_link_to_a_fragment_counts_for_its_page() {
    let file = "\
        Source,Destination,Status Code\n\
        http://x/,http://x/a#top,200\n\
        http://x/a,http://x/gone#b,404";
    assert_eq!(graph(file), "http://x/>http://x/a http://x/a>http://x/gone");
    assert_eq!(
        graph_with(file, "--canonicals keep"),
        "http://x/>http://x/a#top http://x/a>http://x/gone#b"
    );

    let sandbox = Sandbox::with("g", file);
    let findings = sandbox.ok("inspect g").out;
    assert!(findings.contains("404; linked from 1 page"), "{findings}");

    let pages = sandbox.ok("export g --as pages").rows();
    let gone = pages.iter().find(|page| page["url"] == "http://x/gone");
    assert_eq!(gone.unwrap()["depth"], "2");
}
