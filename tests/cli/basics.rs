//! The whole path, and the conventions that every command keeps.

use std::io::Write;
use std::process::Stdio;

use crate::support::*;

#[test]
fn crawling_a_folder_prints_the_top_pages_and_writes_both_files() {
    let sandbox = Sandbox::new();
    let folder = repository("tests/sample-site");
    let printed = sandbox.ok(&format!("crawl {}", folder.display())).out;
    assert!(printed.contains("/workshop/"), "{printed}");
    assert_eq!(sandbox.files(), ["sample-site.esg", "sample-site.html"]);

    let scores = sandbox.scores("sample-site.esg");
    assert_eq!(scores, sandbox.scores("sample-site.html"));
    assert_near([scores.values().sum()], &[1.0], 1e-12);
}

#[test]
fn a_live_crawl_records_every_link_as_seen() {
    let server = Server::new(|request| match request.path.as_str() {
        "/" => Reply::html(
            "<title>Home</title>\
             <header><a href=/>Logo</a><nav><a href=/old>Menu</a></nav></header>\
             <a href=/private rel='UGC NoFollow'>Secret</a>\
             <aside><a href=http://other.test/>Out</a></aside>\
             <footer><a href=/gone>Gone</a></footer>",
        ),
        "/robots.txt" => Reply::file("text/plain", "User-agent: *\nDisallow: /private"),
        "/old" => Reply::redirect("/new"),
        "/new" => Reply::links(["/"]),
        _ => Reply::status(404),
    });
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("crawl {}/", server.url)).says(&[
        "1 external link",
        "1 nofollow link",
        "1 redirect",
    ]);
    assert_eq!(sandbox.files(), ["127.0.0.1.esg", "127.0.0.1.html"]);
    let export = |format| {
        sandbox
            .ok(&format!("export 127.0.0.1.esg --as {format}"))
            .out
            .replace(&server.url, "")
    };
    assert_eq!(
        export("links"),
        "source,target,anchor,rel,position,follow\n\
         /,/,Logo,,header,true\n\
         /,/old,Menu,,navigation,true\n\
         /,/private,Secret,ugc nofollow,content,false\n\
         /,http://other.test/,Out,,aside,true\n\
         /,/gone,Gone,,footer,true\n\
         /new,/,link,,content,true\n"
    );
    let pages: Vec<_> = export("pages")
        .lines()
        .map(|line| line.split(',').take(6).collect::<Vec<_>>().join(","))
        .collect();
    assert_eq!(
        pages,
        [
            "url,status,depth,title,type,redirect",
            "/,200,0,Home,text/html,",
            "/gone,404,1,,,",
            "/new,200,1,,text/html,",
            "/old,301,1,,,/new",
            "/private,not-fetched,1,,,",
            "http://other.test/,external,1,,,"
        ]
    );
    assert_eq!(
        export("edges"),
        "# source\ttarget\n/\t/gone\n/\t/new\n/new\t/\n"
    );

    sandbox.ok(&format!("crawl {}/ --follow-nofollow", server.url));
    assert_eq!(
        export("edges"),
        "# source\ttarget\tweight\n/\t/gone\t1\n/\t/new\t1\n/new\t/\t1\n/private\t/private\t0\n"
    );
    assert_eq!(server.count("/private"), 0);
}

#[test]
fn failures_name_their_cause_and_leave_earlier_results() {
    let sandbox = Sandbox::with("site.esg", "earlier");
    sandbox.write("site.html", "earlier");
    sandbox.write("bad.txt", "a b\nb c\nc\nd a\n");
    let missing = Server::new(|_| Reply::status(404));
    let closed = std::net::TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    sandbox.fails(
        &format!("crawl http://{closed}/ -o site.esg"),
        1,
        &[&closed.to_string(), "refused"],
    );
    sandbox.fails(&format!("crawl {}/ -o site.esg", missing.url), 1, &["404"]);
    sandbox.fails(
        "crawl nowhere -o site.esg",
        1,
        &["nowhere", "no such folder"],
    );
    sandbox.fails(
        "report nothing.csv -o site.html",
        1,
        &["nothing.csv", "No such file"],
    );
    sandbox.fails(
        "export bad.txt --as esg -o site.esg",
        1,
        &["bad.txt", "line 3", "source and a target"],
    );
    assert_eq!(sandbox.files(), ["bad.txt", "site.esg", "site.html"]);
    assert_eq!(
        [sandbox.read("site.esg"), sandbox.read("site.html")],
        [b"earlier"; 2]
    );
}

#[test]
fn results_come_best_first_with_ties_by_name_in_every_format() {
    let sandbox = Sandbox::with("g.txt", "z c\nc z\nz b\nb z\n");
    let csv = sandbox.ok("rank g.txt --format csv");
    let start = "node,pagerank\nz,0.48648648648648";
    assert!(csv.out.starts_with(start), "{}", csv.out);
    let rows = csv.rows();
    let order: Vec<&str> = rows.iter().map(|row| row["node"].as_str()).collect();
    assert_eq!(order, ["z", "b", "c"]);

    let tsv = sandbox.ok("rank g.txt --format tsv");
    assert_eq!(tsv.out, csv.out.replace(',', "\t"));
    let json = sandbox.ok("rank g.txt --format json --top 2").json();
    assert_eq!(json[1]["node"], "b");
    let table = sandbox.ok("rank g.txt");
    table.says(&["L1 error at most"]);
    assert!(table.out.contains("1  z      0.48649"));
}

#[test]
fn standard_input_is_read_and_a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("rank - --format csv");
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());

    let mut input = child.stdin.take().unwrap();
    for node in 0..20_000 {
        writeln!(input, "{node} {}", node + 1).unwrap();
    }
    drop(input);

    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!(run.says(&["20,001 nodes"]).code, Some(0));
}

#[test]
fn wrong_usage_exits_with_2() {
    let sandbox = Sandbox::with("g.txt", "a b\n");
    sandbox.fails("rank g.txt -d 1", 2, &["--damping", "below 1"]);
    sandbox.fails("rank g.txt -a nonsense", 2, &["pagerank"]);
    sandbox.fails("export g.txt --as edges -d 0.5", 2, &["holds no scores"]);
}

#[cfg(unix)]
#[test]
fn open_hands_the_browser_a_report() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::with("g.txt", "a b\n");
    sandbox.write(
        "browser",
        "#!/bin/sh\n/bin/cp \"$1\" part && /bin/mv part opened.html\n",
    );
    std::fs::set_permissions(sandbox.path("browser"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut open = sandbox.command("open g.txt");
    open.env("BROWSER", sandbox.path("browser"));
    open.env("TMPDIR", sandbox.path(""));
    assert!(open.output().unwrap().status.success());

    wait_until(|| sandbox.path("opened.html").exists());
    assert_eq!(sandbox.scores("opened.html"), sandbox.scores("g.txt"));
}

#[test]
fn no_one_elses_file_is_overwritten() {
    let sandbox = Sandbox::with_sample_site();
    let earlier = sandbox.read("site.esg");
    sandbox.write("site.html", "<p>Mine");
    sandbox.fails("crawl site", 1, &["site.html exists", "--report"]);
    sandbox.fails(
        "export site.esg --as gml -o ./site.esg",
        2,
        &["is the input"],
    );
    sandbox.fails(
        "crawl site --no-report --max-depth 1 --seed /nope",
        1,
        &["saved as site.partial.esg", "/nope"],
    );
    assert_eq!(sandbox.read("site.esg"), earlier);
    assert_eq!(sandbox.read("site.html"), b"<p>Mine");
}

#[test]
fn a_folders_excluded_files_and_our_own_report_are_not_pages() {
    let sandbox = Sandbox::with("index.html", "<p>Home");
    sandbox.write("node_modules/readme.html", "<p>Not ours");
    for _ in 0..2 {
        sandbox
            .ok("crawl . --exclude node_modules -o site.esg")
            .says(&["Ranking 1 page "]);
    }
}
