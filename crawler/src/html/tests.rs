use eigensite_core::graph::Position::{self, *};

use super::*;

fn read_as(body: &[u8], content_type: &str) -> Visit {
    read(
        body,
        content_type,
        &Url::parse("http://a.test/a/b").unwrap(),
        &Normaliser::default(),
    )
    .unwrap()
}

fn page(html: &str) -> Visit {
    read_as(html.as_bytes(), "text/html; charset=utf-8")
}

fn paths(visit: &Visit) -> Vec<&str> {
    visit
        .links
        .iter()
        .map(|link| visit.targets[link.target as usize].trim_start_matches("http://a.test"))
        .collect()
}

#[test]
fn the_first_base_with_an_href_wins() {
    assert_eq!(
        paths(&page(
            r#"<a href=q></a><base target=x><base href="/x/"><base href="/y/"><a href="p">"#
        )),
        ["/x/q", "/x/p"]
    );
}

#[test]
fn what_counts_as_a_link() {
    let html = "<noscript><a href=/noscript>x</a></noscript><map><area href=/area></map><iframe src=/iframe></iframe>\
        <svg><a xlink:href=/svg></a></svg><a href='\n  /padded \n'></a>\
        <template><a href=/template></a></template><!-- <a href=/comment> --><script>'<a href=/script>'</script>\
        <textarea><a href=/textarea></textarea><a href=#top></a><a href=mailto:a@a.test></a><a href=tel:1></a>\
        <a href='javascript:go()'></a><a name=here></a><img src=/image><link rel=stylesheet href=/style>";
    assert_eq!(
        paths(&page(html)),
        ["/noscript", "/area", "/iframe", "/svg", "/padded"]
    );
    assert_eq!(
        paths(&page(
            "<frameset><frame src=/left><frame src=/right></frameset>"
        )),
        ["/left", "/right"]
    );
}

#[test]
fn anchors_are_text_or_else_what_stands_for_it() {
    let html = "<a href=/1> Two\n <b>words</b> &amp; more </a><a href=/2><img alt='A logo'></a><a href=/3><img alt=Icon>Text</a>\
        <a href=/4 aria-label=Close><svg><title>x</title></svg></a><a href=/5><h2>Head</h2><p>Body<script>no</script></p></a>";
    let anchors: Vec<_> = page(html)
        .links
        .into_iter()
        .map(|link| link.anchor)
        .collect();
    assert_eq!(
        anchors,
        ["Two words & more", "A logo", "Text", "x", "Head Body"]
    );
}

#[test]
fn positions() {
    let cases: [(&str, Position); 9] = [
        ("<header>", Header),
        ("<header><nav>", Navigation),
        ("<footer><nav>", Footer),
        ("<main><aside>", Aside),
        ("<article><footer>", Content),
        ("<div role=navigation>", Navigation),
        ("<div class='wide footer'>", Footer),
        ("<body class=sidebar>", Content),
        ("<div id=sidebar><main>", Content),
    ];
    for (html, position) in cases {
        assert_eq!(
            page(&format!("{html}<a href=/>")).links[0].position,
            position,
            "{html}"
        );
    }
}

#[test]
fn a_quick_refresh_is_a_redirect() {
    for content in ["0;url=n", "0; URL='n'", "3, n", "0.5 url = \"n\""] {
        let visit = page(&format!(
            "<meta content=\"{}\" http-equiv=Refresh>",
            content.replace('"', "&quot;")
        ));
        assert_eq!(
            visit.redirect.as_deref(),
            Some("http://a.test/a/n"),
            "{content}"
        );
    }
    for html in [
        "<noscript><meta content='0;url=n' http-equiv=refresh></noscript>",
        "<meta content=5 http-equiv=refresh>",
    ] {
        assert_eq!(page(html).redirect, None);
    }
    let slow = page("<meta content='600;url=n' http-equiv=refresh>");
    assert_eq!((paths(&slow), &slow.redirect), (vec!["/a/n"], &None));
}

#[test]
fn robots_directives() {
    let marks = |visit: Visit| (visit.noindex, visit.nofollow);
    assert_eq!(
        marks(page("<meta name=ROBOTS content='NoIndex, follow'>")),
        (true, false)
    );
    assert_eq!(marks(page("<meta name=robots content=none>")), (true, true));
    assert_eq!(
        marks(page(
            "<meta name=otherbot content=none><meta name=robots content='max-image-preview: none'>"
        )),
        (false, false)
    );
    let mut visit = Visit::default();
    apply_robots_header(
        "max-snippet: 9, nofollow, otherbot: noarchive, noindex",
        &mut visit,
    );
    assert_eq!(marks(visit), (false, true));
}

#[test]
fn a_query_takes_the_pages_encoding() {
    assert_eq!(
        paths(&read_as(
            b"<a href='/\xe9?q=\xe9'>",
            "text/html; charset=windows-1252"
        )),
        ["/%C3%A9?q=%E9"]
    );
}

#[test]
fn the_charset_comes_from_the_mark_then_the_header_then_meta_then_the_bytes() {
    let croatian = b"<title>sveu\xe8ili\x9ani</title><p>Na\x9a sveu\xe8ili\x9ani odjel pou\xe8ava ra\xe8unarstvo, a u\xe8enici \xe6e \x9eivjeti i u\xe8iti u gradu.";
    for (start, body, header) in [
        (
            &b"\xef\xbb\xbf"[..],
            "<title>sveučilišni</title>".as_bytes(),
            "text/html; charset=koi8-r",
        ),
        (
            b"<meta charset=koi8-r>",
            croatian,
            "text/html; Charset=\"windows-1250\"",
        ),
        (
            b"<meta http-equiv=content-type content='text/html; charset=windows-1250'>",
            croatian,
            "text/html",
        ),
        (b"", croatian, "text/html"),
    ] {
        assert_eq!(
            read_as(&[start, body].concat(), header).title,
            "sveučilišni"
        );
    }
}

#[test]
fn deep_nesting_is_refused() {
    for tag in ["<div>", "<b>", "<svg>", "<table><td>"] {
        let outcome = read(
            tag.repeat(100_000).as_bytes(),
            "",
            &Url::parse("http://a.test/").unwrap(),
            &Normaliser::default(),
        );
        assert!(outcome.unwrap_err().contains("nested"), "{tag}");
    }
}

#[test]
#[ignore = "needs EIGENSITE_DATA"]
fn html5libs_encoding_cases() {
    let mut count = 0;
    for file in ["encoding/tests1.dat", "encoding/tests2.dat"] {
        let bytes = crate::public_data(file);
        let ends = memchr::memmem::find_iter(&bytes, b"\n#encoding\n");
        for (start, end) in memchr::memmem::find_iter(&bytes, b"#data\n").zip(ends) {
            let (body, label) = (
                &bytes[start + 6..end],
                bytes[end + 11..]
                    .split(|&byte| byte == b'\n')
                    .next()
                    .unwrap(),
            );
            assert_eq!(
                Some(charset::detect(body, "")),
                Encoding::for_label(label),
                "{}",
                String::from_utf8_lossy(&body[..body.len().min(300)])
            );
            count += 1;
        }
    }
    assert_eq!(count, 81);
}
