//! What is read from a page, by whichever parser takes it.

use eigensite_core::records::{Cause, Failure, Position};
use encoding_rs::Encoding;
use memchr::memmem;
use url::Url;

use super::charset;
use super::read::read;
use crate::page::directives::apply_robots_header;
use crate::page::visit::Visit;
use crate::protocol::address::Normaliser;
use crate::test_data::public_data;

fn read_as(body: &[u8], content_type: &str) -> Result<Visit, Cause> {
    let url = Url::parse("http://a.test/a/b").unwrap();
    read(body, content_type, &url, &Normaliser::default())
}

fn page(html: &str) -> Visit {
    read_as(html.as_bytes(), "text/html; charset=utf-8").unwrap()
}

/// Where each link leads, without the origin.
fn paths(visit: &Visit) -> Vec<&str> {
    visit
        .links
        .iter()
        .map(|link| visit.targets[link.target as usize].trim_start_matches("http://a.test"))
        .collect()
}

#[test]
fn the_first_base_with_an_href_wins() {
    let html = r#"<a href=q></a><base target=x><base href="/x/"><base href="/y/"><a href="p">"#;
    assert_eq!(paths(&page(html)), ["/x/q", "/x/p"]);
}

#[test]
fn what_counts_as_a_link() {
    let html = "<noscript><a href=/noscript>x</a></noscript><map><area href=/area></map>\
        <iframe src=/iframe></iframe><svg><a xlink:href=/svg></a></svg>\
        <a href='\n  /padded \n'></a><template><a href=/template></a></template>\
        <!-- <a href=/comment> --><script>'<a href=/script>'</script>\
        <textarea><a href=/textarea></textarea><a href=#top></a><a href=mailto:a@a.test></a>\
        <a href=tel:1></a><a href='javascript:go()'></a><a name=here></a><img src=/image>\
        <link rel=stylesheet href=/style>";
    assert_eq!(
        paths(&page(html)),
        ["/noscript", "/area", "/iframe", "/svg", "/padded"]
    );

    let frames = "<frameset><frame src=/left><frame src=/right></frameset>";
    assert_eq!(paths(&page(frames)), ["/left", "/right"]);
}

#[test]
fn anchors_are_text_or_else_what_stands_for_it() {
    let visit = page(
        "<a href=/1> Two\n <b>words</b> &amp; more </a>\
         <a href=/2><img alt='A logo'></a>\
         <a href=/3><img alt=Icon>Text</a>\
         <a href=/4 aria-label=Close><svg><title>x</title></svg></a>\
         <a href=/5><h2>Head</h2><p>Body<script>no</script></p></a>",
    );
    let anchors: Vec<&str> = visit.links.iter().map(|link| &*link.anchor).collect();
    assert_eq!(
        anchors,
        ["Two words & more", "A logo", "Text", "x", "Head Body"]
    );
}

#[test]
fn positions() {
    for (html, position) in [
        ("<header>", Position::Header),
        ("<header><nav>", Position::Navigation),
        ("<footer><nav>", Position::Footer),
        ("<main><aside>", Position::Aside),
        ("<article><footer>", Position::Content),
        ("<div role=navigation>", Position::Navigation),
        ("<div class='wide footer'>", Position::Footer),
        ("<body class=sidebar>", Position::Content),
        ("<div id=sidebar><main>", Position::Content),
    ] {
        let visit = page(&format!("{html}<a href=/>"));
        assert_eq!(visit.links[0].position, position, "{html}");
    }
}

#[test]
fn a_quick_refresh_is_a_redirect() {
    for content in ["0;url=n", "0; URL='n'", "3, n", "0.5 url = &quot;n&quot;"] {
        let visit = page(&format!("<meta content=\"{content}\" http-equiv=Refresh>"));
        let redirect = visit.redirect.as_deref();
        assert_eq!(redirect, Some("http://a.test/a/n"), "{content}");
    }

    for html in [
        "<noscript><meta content='0;url=n' http-equiv=refresh></noscript>",
        "<noscript>Turn scripts on<img src=p><meta content='0;url=n' http-equiv=refresh></noscript>",
        "<meta content=5 http-equiv=refresh>",
    ] {
        assert_eq!(page(html).redirect, None);
    }

    let slow = page("<meta content='600;url=n' http-equiv=refresh>");
    assert_eq!(paths(&slow), ["/a/n"]);
    assert_eq!(slow.redirect, None);
}

#[test]
fn robots_directives() {
    let visit = page("<meta name=ROBOTS content='NoIndex, follow'>");
    assert!(visit.noindex && !visit.nofollow);

    let visit = page("<meta name=robots content='max-image-preview:none noindex max-snippet: -1'>");
    assert!(visit.noindex && !visit.nofollow);

    let visit = page("<meta name=robots content=none>");
    assert!(visit.noindex && visit.nofollow);

    let visit = page(
        "<meta name=otherbot content=none><meta name=robots content='max-image-preview: none'>",
    );
    assert!(!visit.noindex && !visit.nofollow);

    let mut visit = Visit::default();
    let header = "max-snippet: 9, nofollow, otherbot: noarchive, noindex";
    apply_robots_header(header, &mut visit);
    assert!(!visit.noindex && visit.nofollow);
}

#[test]
fn which_canonicals_count() {
    let canonical = "<link rel=canonical href=/c>";
    for html in [
        format!("<title>t</title>{canonical}{canonical}"),
        format!("<head><noscript><img src=pixel></noscript>{canonical}"),
        format!("<head></head>{canonical}<body>"),
        format!("{canonical}<body><link rel=canonical href=/other>"),
    ] {
        let found = page(&html).canonical;
        assert_eq!(found.as_deref(), Some("http://a.test/c"), "{html}");
    }

    for html in [
        format!("<body>{canonical}"),
        format!("<head><div></div>{canonical}</head>"),
        format!("text{canonical}"),
        format!("{canonical}<link rel=canonical href=/other>{canonical}"),
        "<link rel=canonical href=/c hreflang=de>".into(),
        "<link rel=canonical href=/c media=print>".into(),
        "<base href=/c><link rel=canonical href=' '>".into(),
    ] {
        assert_eq!(page(&html).canonical, None, "{html}");
    }
}

#[test]
fn translations_and_neighbours_are_found_but_are_no_links() {
    let visit = page(
        "<link rel=alternate hreflang=de href=/de><link rel=next href=/2><link rel=icon href=/i>\
         <link rel=alternate hreflang=de type=application/rss+xml href=/feed>",
    );
    assert_eq!(visit.related, ["http://a.test/de", "http://a.test/2"]);
    assert_eq!(visit.links, []);
}

#[test]
fn a_fragment_is_a_link_under_the_base_of_another_page() {
    assert_eq!(paths(&page("<base href=/c><a href=#top>")), ["/c"]);
    assert_eq!(page("<base href=/a/b><a href=#top>").links, []);
}

#[test]
fn xhtml_has_empty_elements_and_cdata() {
    let xhtml = "<html><head><title/><script src='s'/></head><body><a href='/1'/>text<br/>\
                 <a href='/2'><![CDATA[<a href='/3'>]]></a></body></html>";
    let visit = read_as(xhtml.as_bytes(), "application/xhtml+xml").unwrap();
    assert_eq!(paths(&visit), ["/1", "/2"]);
    assert_eq!(visit.links[0].anchor, "");
    assert_eq!(visit.links[1].anchor, "<a href='/3'>");
}

#[test]
fn only_a_pages_own_words_and_images_are_in_its_sketch() {
    let own = "<p>These are the many words of its own<img src=a.png>";
    let around = "<title>t</title><nav>Menu</nav><a href=/>link</a><script>code</script>\
                  <select><option>choice</select><footer><img src=logo.png></footer>";
    let misplaced = page(&format!("<div class=header>{own}"));
    assert_eq!(page(own).sketch, misplaced.sketch);
    assert_eq!(page(own).sketch, page(&format!("{around}{own}")).sketch);
    assert_ne!(
        page(own).sketch,
        page(&own.replace("a.png", "b.png")).sketch
    );
}

#[test]
fn a_shell_has_code_and_no_prose_in_any_alphabet() {
    assert!(page("<div></div><script src=app.js></script>").is_script_shell);
    assert!(!page("<script type=application/ld+json>{}</script>").is_script_shell);

    let russian = format!("<script>1</script>{}", "Обычная страница ".repeat(10));
    assert!(!page(&russian).is_script_shell);
}

#[test]
fn a_query_takes_the_pages_encoding() {
    let body = b"<a href='/\xe9?q=\xe9'>";
    let visit = read_as(body, "text/html; charset=windows-1252").unwrap();
    assert_eq!(paths(&visit), ["/%C3%A9?q=%E9"]);
}

#[test]
fn the_charset_comes_from_the_mark_then_the_header_then_meta_then_the_bytes() {
    let in_utf_8 = "<title>sveučilišni</title>".as_bytes();
    let in_windows_1250 = b"<title>sveu\xe8ili\x9ani</title><p>Na\x9a sveu\xe8ili\x9ani odjel \
        pou\xe8ava ra\xe8unarstvo, a u\xe8enici \xe6e \x9eivjeti i u\xe8iti u gradu.";

    for (start, body, header) in [
        ("\u{feff}", in_utf_8, "text/html; charset=koi8-r"),
        (
            "<meta charset=koi8-r>",
            in_windows_1250,
            "text/html; Charset=\"windows-1250\"",
        ),
        (
            "<meta http-equiv=content-type content='text/html; charset=windows-1250'>",
            in_windows_1250,
            "text/html",
        ),
        ("", in_windows_1250, "text/html"),
    ] {
        let visit = read_as(&[start.as_bytes(), body].concat(), header).unwrap();
        assert_eq!(visit.title, "sveučilišni");
    }
}

#[test]
fn deep_nesting_is_refused() {
    for tag in ["<div>", "<b>", "<svg>", "<table><td>"] {
        let cause = read_as(tag.repeat(100_000).as_bytes(), "").unwrap_err();
        assert_eq!(cause.reason, Failure::DeepMarkup.into(), "{tag}");
    }
}

#[test]
#[ignore = "needs EIGENSITE_DATA"]
fn html5libs_encoding_cases() {
    const BEFORE_BODY: &[u8] = b"#data\n";
    const BEFORE_LABEL: &[u8] = b"\n#encoding\n";

    let mut count = 0;
    for file in ["encoding/tests1.dat", "encoding/tests2.dat"] {
        let bytes = public_data(file);
        let starts = memmem::find_iter(&bytes, BEFORE_BODY);
        let ends = memmem::find_iter(&bytes, BEFORE_LABEL);

        for (start, end) in starts.zip(ends) {
            let body = &bytes[start + BEFORE_BODY.len()..end];
            let mut lines_after = bytes[end + BEFORE_LABEL.len()..].split(|&byte| byte == b'\n');
            let expected = Encoding::for_label(lines_after.next().unwrap());

            let shown = String::from_utf8_lossy(&body[..body.len().min(300)]);
            assert_eq!(Some(charset::detect(body, "")), expected, "{shown}");
            count += 1;
        }
    }
    assert_eq!(count, 81);
}

#[test]
fn long_code_is_cut_but_keeps_its_links_and_what_follows() {
    let lines = "<span>let line = 1;</span>\n".repeat(10_000);
    let visit = page(&format!(
        "<pre>{lines}<a href=/end>end</a></pre>After <a href=/next>it</a>"
    ));
    assert_eq!(paths(&visit), ["/end", "/next"]);
    assert_eq!([visit.links[0].mark, visit.links[1].mark], [None, Some(0)]);

    let text = visit.content.unwrap().text;
    let (code, rest) = text.split_once('\n').unwrap();
    assert!((32_000..34_000).contains(&code.len()), "{}", code.len());
    assert_eq!(rest, "aAfter \u{1}it\u{3}\n");
}
