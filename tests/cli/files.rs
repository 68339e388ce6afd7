//! Files as people really have them.

use std::io::Read;

use crate::support::*;

/// The links that a file gives, as `a>b b>c:2 d`, and what was said about it.
#[track_caller]
fn read_with(content: impl AsRef<[u8]>, flags: &str) -> (String, Run) {
    let run = Sandbox::with("g", content).ok(&format!("export g --as edges {flags}"));
    let link = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [node, _, "0"] => node.to_string(),
        [source, target] | [source, target, "1"] => format!("{source}>{target}"),
        ref cells => format!("{}>{}:{}", cells[0], cells[1], cells[2]),
    };
    let mut links: Vec<_> = run.out.lines().skip(1).map(link).collect();
    links.sort();
    (links.join(" "), run)
}

#[track_caller]
fn assert_reads(expected: &str, files: &[&str]) {
    for file in files {
        assert_eq!(read_with(file, "").0, expected, "{file}");
    }
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, words: &[&str]) {
    Sandbox::with("g", content).fails("rank g", 1, words);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(bytes, Default::default())
        .read_to_end(&mut packed)
        .unwrap();
    packed
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn separators_quotes_line_ends_and_comments() {
    for separator in ["\t", " ", "   ", ",", ", ", ";", "|", " -> "] {
        for line_end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let rows = [
                "# a comment, with; marks",
                "a_b",
                "",
                "\"b\"_\"c\"",
                "% another",
                "c_a",
                "  ",
                "a_c",
            ];
            assert_reads(
                "a>b a>c b>c c>a",
                &[&rows.join(line_end).replace('_', separator)],
            );
        }
    }
    assert_reads(
        "New York>Oslo, Norway Oslo, Norway>New York",
        &["New York,\"Oslo, Norway\"\n\"Oslo, Norway\",New York\n"],
    );
}

#[test]
fn encodings_and_containers() {
    let text = "from,to\nJosé,Zoë\nZoë,Müller\nMüller,José\n";
    let marked = format!("\u{feff}{text}");
    let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    for bytes in [
        marked.clone().into(),
        utf16(&marked),
        utf16(text),
        gzip(&utf16(&marked)),
        gzip(&gzip(text.as_bytes())),
        legacy.clone(),
    ] {
        assert_eq!(read_with(bytes, "").0, "José>Zoë Müller>José Zoë>Müller");
    }
    read_with(&legacy, "")
        .1
        .says(&["windows-1252", "--encoding"]);
    assert_eq!(
        read_with(encoding_rs::KOI8_R.encode("да нет").0, "--encoding koi8-r").0,
        "да>нет"
    );
    assert_refused(
        b"Jos\xc3\xa9 a\xff\nZo\xc3\xab a\n",
        &["line 1", "not valid UTF-8"],
    );
    let late = ["a b\n".repeat(100_000).as_bytes(), b"b caf\xe9\n"].concat();
    assert_eq!(read_with(late, "").0, "a>b:100000 b>café");
    assert_eq!(
        read_with(
            std::fs::read(repository("tests/fixtures/links.xlsx")).unwrap(),
            ""
        )
        .0,
        "1>2:0.5 2>Zoë:2"
    );
}

#[test]
fn headers_titles_and_decimal_commas() {
    assert_reads(
        "a>b:0.5 b>c:2 c>a",
        &[
            "a b 0.5\nb c 2\nc a 1",
            "a b 0,5\nb c 2\nc a 1",
            "WEIGHT;Target;source\n0,5;b;a\n2;c;b\n;a;c",
            "sep=;\nFrom;To;Weight\na;b;0,5\nb;c;2\nc;a;1\n;;\n",
            "Links, exported today\n\nsource,target,weight\na,b,\"0,5\"\nb,c,2\nc,a,1",
            "My links,,\na,b,0.5\nb,c,2\nc,a,1",
            "# target source weight\nb a 0.5\nc b 2\na c 1",
            ",src,dst,weight\n0,a,b,0.5\n1,b,c,2\n2,c,a,1",
            "Person A,Person B,Weight\na,b,0.5\nb,c,2\nc,a,1",
            "a b {'weight': 0.5}\nb c {'colour': 'red', 'weight': 2}\nc a {}",
            "from,to,weight\na,b,0.5\nfrom,to,weight\nb,c,2\nc,a,1",
        ],
    );
    assert_reads(
        "1>2 2>3",
        &["kuka kenelle\n1 2\n2 3", "A small citation graph\n1 2\n2 3"],
    );
    assert_reads("end>start start>end", &["start end\nend start"]);
    assert_reads(
        "a>b b>a b>c",
        &["Source,Target,Type\na,b,Undirected\nb,c,Directed"],
    );
    assert_reads(
        "a>b b>c c>a",
        &[
            "Winner,Loser\na,b\nb,c\nc,a",
            "\"\",\"V1\",\"V2\"\n1,a,b\n2,b,c\n3,c,a",
            "a -> b\nb -> c\nc -> a",
            "a pp b\nb pp c\nc pd a",
            "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |",
        ],
    );
    assert_reads("a>b b>c", &["Person,Friend,Since\na,b,2019\nb,c,2020"]);
    assert_reads(
        "http://x/a,b>http://x/c http://x/c>http://x/d,e",
        &["http://x/a,b http://x/c\nhttp://x/c http://x/d,e"],
    );
    assert_reads(
        "About Us>Home Page Home Page>About Us Home Page>Blog",
        &["Home Page: About Us, Blog\nAbout Us: Home Page\nBlog:"],
    );
    assert_reads(
        "http://x/>http://x/a",
        &["source,target,rel\nhttp://x/,http://x/a#top,\nhttp://x/,http://x/b,nofollow"],
    );
    read_with("source,target\n1,2.0\n2,1.0", "")
        .1
        .says(&["\"2.0\" is not"]);
    assert_refused("(1, 2)\n(2, 3)", &["brackets"]);
    assert_refused("[[0,1,1,0],[1,0,0,1],[1,0,0,0],[0,0,1,0]]", &["matrix"]);
    assert_refused(
        "Address,Content Type,Status Code\nhttp://x/,text/html,200",
        &["All Inlinks"],
    );
    read_with("kuka,kenelle\na,b\nb,a", "")
        .1
        .says(&["--first-row header"]);
    assert_eq!(
        read_with("kuka,kenelle\na,b\nb,a", "--first-row header").0,
        "a>b b>a"
    );
    read_with("a,b\n#rust,a\n", "")
        .1
        .says(&["line 2", "--no-comments"]);
    read_with("1,2\n2,3\n3,n/a\n", "")
        .1
        .says(&["\"n/a\" is not"]);
    read_with("a;b;1,234\nb;a;2\n", "")
        .1
        .says(&["--decimal point"]);
}

#[test]
fn a_link_to_a_fragment_counts_for_its_page() {
    let export = "Source,Destination,Status Code\nhttp://x/,http://x/a#top,200\nhttp://x/a,http://x/gone#b,404";
    assert_reads("http://x/>http://x/a http://x/a>http://x/gone", &[export]);
    assert_eq!(
        read_with(export, "--canonicals keep").0,
        "http://x/>http://x/a#top http://x/a>http://x/gone#b"
    );
    let sandbox = Sandbox::with("g", export);
    assert!(
        sandbox
            .ok("inspect g")
            .out
            .contains("404; linked from 1 page")
    );
    let pages = sandbox.ok("export g --as pages").rows();
    assert_eq!(
        pages
            .iter()
            .find(|page| page["url"] == "http://x/gone")
            .unwrap()["depth"],
        "2"
    );
}

#[test]
fn a_first_line_of_counts_is_not_a_link() {
    assert_reads(
        "1>2 2>3 3>1 3>2 4",
        &[
            "4 4\n1 2\n2 3\n3 1\n3 2",
            "4 4 4\n1 2\n2 3\n3 1\n3 2",
            "4 4 4\n1 2 1\n2 3 1\n3 1 1\n3 2 1",
        ],
    );
    assert_reads("1>2 2>3 3>1", &["1 2\n2 3\n3 1"]);
    read_with("3 2\n2 1\n1 3", "").1.says(&["--first-row data"]);
    assert_eq!(
        read_with("3 2\n2 1\n1 3", "--first-row data").0,
        "1>3 2>1 3>2"
    );
    let large: String = (1..3000)
        .map(|node| format!("{node} {}\n", node + 1))
        .collect();
    read_with(format!("3000 2999\n{large}"), "")
        .1
        .says(&["3,000 nodes, 2,999 links"]);
    read_with(format!("1 2000\n{large}007 x\n"), "")
        .1
        .says(&["3,002 nodes, 3,001 links"]);
    assert_refused(format!("{large}oops\n"), &["line 3000"]);
}

#[test]
fn pages_listed_first_name_the_ids() {
    assert_reads(
        "http://a/>http://b/ http://c/",
        &[
            "1 http://a/\n2 http://b/\n3 http://c/\n1 2",
            "3 1\n1 http://a/\n2 http://b/\n3 http://c/\n1 2",
            "n 0 http://a/\nn 1 http://b/\nn 2 http://c/\ne 0 1",
        ],
    );
}

#[test]
fn adjacency_lists_and_matrices() {
    assert_reads(
        "19>1 1>19 1>21 1>22 7",
        &["1 19 21 22\n19 1\n7", "1: 19, 21, 22\n19: 1\n7:"],
    );
    assert_reads(
        "1>2 1>3 2>3 3>1",
        &[
            "0 1 1\n0 0 1\n1 0 0",
            "0,1,1\n0,0,1\n1,0,0",
            ",1,2,3\n1,0,1,1\n2,0,0,1\n3,1,0,0",
        ],
    );
    assert_reads(
        "a>b:2 b>c c>a:0.5",
        &[
            ",a,b,c\na,0,2,0\nb,0,0,1\nc,0.5,0,0",
            ",A,B,C\na,0,2,0\nb,0,0,1\nc,0.5,0,0",
            "from/to;a;b;c\nc;0,5;;\na;;2;\nb;;;1",
            "a b c\na 0 2 0\nb 0 0 1\nc 0.5 0 0",
            "a,b,c\n0,2,0\n0,0,1\n0.5,0,0",
            "a 0 2 0\nb 0 0 1\nc .5 0 0",
        ],
    );
    read_with("0 1 1\n0 0 1\n1 0 0", "")
        .1
        .says(&["--from edges"]);
    read_with("1 2 3\n2 3 1\n3 1 2", "")
        .1
        .says(&["--from matrix", "--from adjacency"]);
    assert_refused(
        "1 2 3 4\n2 3 4 1\n3 4 1 2\n4 1 2 3",
        &["--from matrix", "--from adjacency"],
    );
    assert_refused(",x,y\na,0,1\nb,1,0", &["different labels"]);
    assert_refused("1 2\n2 3\n3", &["line 3", "--from adjacency"]);
    assert_refused(
        "Paris Rome\nRome Paris\nParis New York\nRome Oslo",
        &["line 3", "--separator"],
    );
}

#[test]
fn a_third_column_is_never_weights_unannounced() {
    for (file, said) in [
        ("a b 1217567877\nb a 1217573801", "looks like times"),
        ("a b 1999\nb a 2004", "looks like times"),
        ("a,b,2024-01-05\nb,a,2024-02-01", "holds text"),
        ("a,b,friend\nb,a,foe", "holds text"),
        ("source,target,age\na,b,3\nb,a,7", "--weight-column \"age\""),
    ] {
        let (links, run) = read_with(file, "");
        assert_eq!(links, "a>b b>a");
        run.says(&[said]);
    }
    read_with("a b 3\nb a 7", "")
        .1
        .says(&["weights from column 3"]);
    assert_eq!(
        read_with("x,y,z\n3,b,a", "--source z --target 2 --weight-column X").0,
        "a>b:3"
    );
}

#[test]
fn screaming_frog_in_three_languages() {
    let rows = "LINK,http://a/,http://a/old,Old,301,YES,_blank,FOOT\nLINK,http://a/,http://a/copy,Copy,200,YES,,\nLINK,http://a/new,http://a/,Home,200,YES,,\n\
        LINK,http://a/,http://a/paid,Paid,404,NO,,\nLINK,http://a/,http://b/,Out,200,YES,,\nImage,http://a/,http://a/i.png,,200,YES,,\n\
        MOVED,http://a/old,http://a/new,,200,YES,,\nSAME,http://a/copy,http://a/,,200,YES,,\n";
    let english = "Type,Source,Destination,Anchor,Status Code,Follow,Target,Link Position";
    for (header, words) in [
        (
            english,
            ["HREF", "true", "false", "Footer", "Redirect", "Canonical"],
        ),
        (
            english,
            [
                "AHREF",
                "TRUE",
                "FALSE",
                "Footer",
                "HTTP Redirect",
                "HTML Canonical",
            ],
        ),
        (
            english,
            [
                "Hyperlink",
                "true",
                "false",
                "Footer",
                "HTTP Redirect",
                "HTML Canonical",
            ],
        ),
        (
            "Type,Source,Destination,Ancrage,Code HTTP,Suivre,Cible,Position du lien",
            [
                "Hyperlien",
                "VRAI",
                "FAUX",
                "Pied de page",
                "Redirection HTTP",
                "Canonique HTML",
            ],
        ),
        (
            "Tipo,Fuente,Destino,Ancla,Código de respuesta,Seguir,Objetivo,Posición del enlace",
            [
                "Hipervínculo",
                "verdadero",
                "falso",
                "Pie de página",
                "Redirección HTTP",
                "Canónica HTML",
            ],
        ),
    ] {
        let rows = ["LINK", "YES", "NO", "FOOT", "MOVED", "SAME"]
            .iter()
            .zip(words)
            .fold(rows.to_string(), |rows, (mark, word)| {
                rows.replace(mark, word)
            });
        let file = format!("\"All Outlinks\"\n{header}\n{rows}");
        assert_eq!(
            read_with(&file, "--weight footer=0.5").0,
            "http://a/>http://a/new:0.5 http://a/new>http://a/"
        );
        let sandbox = Sandbox::with("g", file);
        assert_eq!(sandbox.ok("export g --as links").rows()[0]["anchor"], "Old");
        sandbox.fails(
            "inspect g --fail-on broken-links",
            3,
            &["left out 1 row", "1 broken link"],
        );
    }
}

#[test]
fn backlink_exports_keep_their_external_pages() {
    let ahrefs = "\u{feff}\"Referring page title\"\t\"Referring page URL\"\t\"Target URL\"\t\"Type\"\t\"Nofollow\"\n\
        One\thttp://x.test/\thttp://me.test/\timage\tFALSE\nTwo\thttp://y.test/\thttp://me.test/\ttext\tTRUE\n";
    let semrush = "Page ascore,Source title,Source url,Target url,Anchor,Nofollow\n9,One,http://x.test/,http://me.test/,a,false\n9,Two,http://y.test/,http://me.test/,b,true\n";
    for file in [
        utf16(ahrefs),
        utf16(&ahrefs.replace("Referring page URL", "Source URL")),
        semrush.into(),
    ] {
        assert_eq!(read_with(file, "").0, "http://x.test/>http://me.test/");
    }
}

#[test]
fn graph_formats() {
    assert_reads(
        "2>a a>2:3 b>c c>b",
        &[
            "Creator \"x\" graph [ node [ id 1 label \"a\" graphics [ x 1 ] ] node [ id 2 ] node [ id 3 label \"b\" ] node [ id 4 label \"&#99;\" ]\n\
             edge [ source 1 target 2 ] edge [ source 1 target 2 value 2 ] edge [ source 2 target 1 ] edge [ source 3 target 4 directed 0 ] directed 1 ]",
            "/* x */ strict digraph \"g\" { rankdir=LR; 2 -> a:port; 2 -> a; subgraph { edge [weight=3]; \"a\" -> 2 } {b} -> c -> <b> [color=red] }",
            "<g:graphml xmlns:g='urn:x'><g:key id='w' for='edge' attr.name='weight'><g:default>1</g:default></g:key><g:graph edgedefault='directed'>\
             <g:edge source='a' target='2'><g:data key='w'> 3 </g:data></g:edge><g:edge source='2' target='a'/><g:edge source='b' target='c' directed='false'/></g:graph></g:graphml>",
            "<?xml version='1.0'?><gexf xmlns='http://gexf.net/1.3'><graph><nodes><node id='1' label='&#97;'/></nodes><edges><edge source='1' target='2' type='directed' weight='3'/>\
             <edge source='2' target='1' type='directed'/><edge source='b' target='c'/></edges></graph></gexf>",
            "*Vertices 4\n1 \"a\" 0.1 0.2\n3 b\n4 c\n*Arcs\n1 2 3\n*arcslist\n2 1\n*Edges\n3 4 c Blue",
            r#"/* exported */ {"directed":true,"nodes":[{"id":"a"},{"id":2}],"edges":[{"source":"a","target":2,"weight":3},{"source":2,"target":"a"},{"source":"b","target":"c"},{"source":"c","target":"b"}]}"#,
            r#"{"nodes":[{"name":"a"},{"name":"2"},{"name":"b"},{"name":"c"}],"links":[{"source":0,"target":1,"value":3},{"source":1,"target":0},{"source":2,"target":3},{"source":3,"target":2}]}"#,
            r#"{"options":{"type":"mixed"},"nodes":[{"key":"x","attributes":{"label":"a"}}],"edges":[{"source":"x","target":"2","attributes":{"weight":3}},{"source":"2","target":"x"},{"source":"b","target":"c","undirected":true}]}"#,
        ],
    );
    assert_reads(
        "1>2:4 2>1:4 3",
        &[
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n2 1 4",
            "%%MatrixMarket matrix array real symmetric\n3 3\n0\n4\n0\n0\n0\n0",
        ],
    );
    assert_reads(
        "x (1)>x (2)",
        &[
            "graph [ directed 1 node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]",
        ],
    );
    let pajek = Sandbox::with("g", "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n").scores("g");
    assert_near(
        pajek.into_values(),
        &[0.05, 18.0 / 37.0, 343.0 / 740.0],
        1e-12,
    );
}

#[test]
fn false_sizes_entities_and_truncation_are_refused() {
    for file in [
        "*Vertices 4000000000\n*Arcs\n1 2",
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2",
        "4000000000 2\n1 2\n2 3",
    ] {
        assert_refused(file, &["4000000000 nodes"]);
    }
    assert_refused("*Vertices 900000000\n*Arcs\n1 2", &["mentions only 2"]);
    assert_refused(
        "<?xml version='1.0'?><!DOCTYPE g [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>",
        &["entities"],
    );
    let sandbox = Sandbox::with_sample_site();
    for format in ["graphml", "gexf", "gml", "dot", "mtx"] {
        let whole = sandbox.ok(&format!("export site.esg --as {format}")).out;
        assert_refused(
            &whole[..whole[..whole.len() * 3 / 4].rfind('\n').unwrap()],
            &["truncated"],
        );
    }
    assert_refused(
        &gzip("a b\nb c\n".repeat(99).as_bytes())[..30],
        &["truncated"],
    );
    assert_refused("a,b\n\"c,d\ne,f\n", &["line 2", "never closed"]);
    assert_refused(r#"{"links":[{"source":"a","#, &["truncated"]);
    assert_refused(format!("digraph {}", "{".repeat(100_000)), &["nested"]);
    assert_refused("<!doctype html><html>", &["eigensite crawl"]);
}

#[test]
fn hostile_text_stays_text() {
    let sandbox = Sandbox::with(
        "g.csv",
        "source,target\n=SUM(A1),javascript:alert(1)\n\u{1b}[2Jwiped,=SUM(A1)\n",
    );
    sandbox.write(
        "nodes.csv",
        "id,title\n=SUM(A1),</script><img onerror=alert(1)>\njavascript:alert(1),@cmd\n",
    );
    let table = sandbox.ok("rank g.csv --nodes nodes.csv").out;
    assert!(table.contains("\\u{1b}[2Jwiped") && !table.contains('\u{1b}'));
    let pages = sandbox.ok("export g.csv --nodes nodes.csv --as pages").out;
    assert!(pages.contains("\n'=SUM(A1),") && pages.contains(",'@cmd,"));
    sandbox.ok("export g.csv --as edges -o again.tsv");
    assert_eq!(sandbox.scores("again.tsv"), sandbox.scores("g.csv"));
    sandbox.ok("report g.csv --nodes nodes.csv -o r.html");
    let report = String::from_utf8(sandbox.read("r.html")).unwrap();
    assert!(
        report.contains("&lt;/script&gt;&lt;img")
            && !report.contains("<img onerror")
            && !report.contains("href=\"javascript")
    );
}

#[test]
fn side_tables_are_read_as_tolerantly() {
    let sandbox = Sandbox::with("g.csv", "1,2\n2,3\n3,1\n");
    sandbox.write(
        "nodes",
        gzip(&utf16(
            "\u{feff}Our cities\r\nName\tID\r\nNew York\t1\r\nOslo\t2\r\nRome\t3\r\nLima\t4\r\n",
        )),
    );
    for seeds in [
        "New York\n",
        "1\n",
        "Node;Weight\r\nNew York;2,5\r\n",
        "# seeds\nNew York 3\n",
        "seed\nNew York",
    ] {
        sandbox.write("seeds", seeds);
        let scores = sandbox.scores("g.csv --nodes nodes --seeds seeds -d 0");
        assert_eq!((scores.len(), scores["New York"]), (4, 1.0), "{seeds}");
    }
    for (seeds, said) in [
        ("Nwe York\n", "nearest names are \"New York\""),
        ("1,2,3\n", "a row of its own"),
    ] {
        sandbox.write("seeds", seeds);
        sandbox.fails("rank g.csv --nodes nodes --seeds seeds", 1, &[said]);
    }
    sandbox.write("seeds", "Oslo\nRoma\n");
    sandbox.fails(
        "rank g.csv --nodes nodes --seeds seeds",
        1,
        &["seeds", "line 2", "\"Rome\""],
    );
    sandbox.write("qrels", "Relevance;Query;Document\r\n1;7;2\r\n0;7;3\r\n");
    assert_eq!(
        sandbox
            .ok("evaluate g.csv --qrels qrels --format csv")
            .rows()[0]["MAP"],
        "0.5"
    );
}
