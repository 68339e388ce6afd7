//! Values from the papers, and closed forms for the awkward cases.

use crate::support::*;

/// Half a unit of the fourth decimal, and a little for the solver.
const FOUR_DECIMALS: f64 = 5.1e-5;

/// The same for the sixth.
const SIX_DECIMALS: f64 = 5.1e-7;

/// A sandbox with one of the papers' graphs as `g.txt`.
fn paper(name: &str) -> Sandbox {
    let path = repository(&format!("tests/papers/{name}.txt"));
    Sandbox::with("g.txt", std::fs::read(path).unwrap())
}

/// `rank g.txt ARGUMENTS` gives these scores, in the order of the nodes' names.
#[track_caller]
fn assert_scores(sandbox: &Sandbox, arguments: &str, expected: &[f64], within: f64) {
    let scores = sandbox.scores(&format!("g.txt {arguments}"));
    assert_near(scores.into_values(), expected, within);
}

#[test]
fn jaganathan_and_desikans_five_pages() {
    let sandbox = paper("five-pages");
    for (arguments, expected) in [
        (
            "--reverse --scale mean -d 0.85",
            [1.4773, 0.7778, 1.1559, 0.8112, 0.7778],
        ),
        (
            "--reverse --scale mean -d 0.7",
            [1.4068, 0.7924, 1.1538, 0.8547, 0.7924],
        ),
        (
            "--reverse --scale mean -d 0.5",
            [1.2982, 0.8246, 1.1404, 0.9123, 0.8246],
        ),
        (
            "-a wpr --scale raw -d 0.85",
            [0.7008, 0.1900, 0.2824, 0.3624, 0.4580],
        ),
        (
            "-a wpr --scale raw -d 0.7",
            [1.0364, 0.3538, 0.4612, 0.5688, 0.6982],
        ),
        (
            "-a wpr --scale raw -d 0.5",
            [1.2115, 0.5529, 0.6346, 0.7404, 0.8702],
        ),
        (
            "-a in-out --reverse --scale mean",
            [1.4955, 0.7856, 1.1156, 0.8177, 0.7856],
        ),
    ] {
        for solver in ["auto", "power"] {
            let arguments = format!("{arguments} --solver {solver}");
            assert_scores(&sandbox, &arguments, &expected, FOUR_DECIMALS);
        }
    }
}

#[test]
fn trustranks_example() {
    let sandbox = paper("trustrank");
    let expected = [
        0.0, 0.179771, 0.123071, 0.151395, 0.128895, 0.054724, 0.054724,
    ];
    let settings = "-a trustrank --solver power --iterations 20 --dangling drop --scale raw";

    let by_seeds = format!("{settings} --seed 2 --seed 4");
    assert_scores(&sandbox, &by_seeds, &expected, SIX_DECIMALS);

    // The paper's three candidates are 2, 4 and 5, and its oracle calls 5 bad.
    let labels = "page,label\n1,good\n2,good\n3,good\n4,good\n5,bad\n6,bad\n7,bad\n";
    sandbox.write("labels.csv", labels);
    let by_labels = format!("{settings} --labels labels.csv --candidates 3");
    assert_scores(&sandbox, &by_labels, &expected, SIX_DECIMALS);

    let candidates = r#""2", "4", "5""#;
    sandbox.fails("rank g.txt -a trustrank --candidates 3", 1, &[candidates]);
}

#[test]
fn jankovic_and_henezis_six_pages() {
    let expected = [0.210261, 0.183905, 0.143303, 0.143365, 0.204295, 0.114872];
    assert_scores(&paper("six-pages"), "", &expected, SIX_DECIMALS);
}

#[test]
fn one_two_gap_levels_the_chain() {
    let sandbox = paper("one-two-gap");
    for (arguments, expected) in [
        ("g.txt", [0.106155, 0.115232, 0.122947]),
        ("g.txt -a one-two-gap --scale raw", [0.094272; 3]),
    ] {
        let scores = sandbox.scores(arguments);
        let chain = ["4", "5", "6"].map(|node| scores[node]);
        assert_near(chain, &expected, SIX_DECIMALS);
    }
}

#[test]
fn closed_forms() {
    let repeated = [18.0 / 37.0, 241.0 / 740.0, 139.0 / 740.0];
    for (links, arguments, expected) in [
        (
            "a b\nb a\na c\nc a",
            "",
            &[18.0 / 37.0, 19.0 / 74.0, 19.0 / 74.0][..],
        ),
        ("a a\na b\nb a", "", &[37.0 / 57.0, 20.0 / 57.0]),
        (
            "a b\nb c",
            "",
            &[400.0 / 2169.0, 740.0 / 2169.0, 1029.0 / 2169.0],
        ),
        ("a b\na b\na c\nb a\nc a", "", &repeated),
        ("a,b,2\na,c,\nb,a,\nc,a,", "", &repeated),
        ("a b 2\na c\nb a\nc a", "", &repeated),
        ("a b 1\nb a 0", "", &[20.0 / 57.0, 37.0 / 57.0]),
        ("5 900", "", &[20.0 / 57.0, 37.0 / 57.0]),
        ("a\nb\nc", "--from adjacency", &[1.0 / 3.0; 3]),
        ("c a\na b", "--seed a", &[20.0 / 37.0, 17.0 / 37.0, 0.0]),
        (
            "a b",
            "--seed a --dangling drop --scale raw",
            &[0.15, 0.1275],
        ),
        (
            "a b",
            "--seed a --dangling uniform",
            &[23.0 / 57.0, 34.0 / 57.0],
        ),
        ("a b\nb a\na c", "-d 0", &[1.0 / 3.0; 3]),
    ] {
        let sandbox = Sandbox::with("g.txt", links);
        assert_scores(&sandbox, arguments, expected, 1e-12);
        let by_power = format!("{arguments} --solver power");
        assert_scores(&sandbox, &by_power, expected, 1e-9);
    }
}

#[test]
fn isolated_nodes_take_their_share() {
    let isolated: String = (3..10_000).map(|node| format!("{node}\n")).collect();
    let sandbox = Sandbox::with("g.txt", format!("0 1\n1 2\n{isolated}"));

    let scores = sandbox.scores("g.txt --from adjacency");
    let linked = ["0", "1", "2"].map(|node| scores[node]);
    assert_near(linked, &[9.99758e-5, 1.849552e-4, 2.571877e-4], 5.1e-11);
}

#[test]
fn hits_splits_evenly_between_equal_parts() {
    let sandbox = Sandbox::with("g.txt", "a b\nc d\n");
    for solver in ["auto", "power"] {
        let command = format!("rank g.txt -a hits --solver {solver} --format csv");
        let run = sandbox.ok(&command);
        run.says(&["estimated"]);
        assert_eq!(
            run.out,
            "node,hits-authority,hits-hub\nb,0.5,0\nd,0.5,0\na,0,0.5\nc,0,0.5\n"
        );
    }
}

#[test]
fn bad_values_name_their_line_or_option() {
    for weight in ["-1", "NaN", "inf", "1e400", "heavy"] {
        let sandbox = Sandbox::with("g.txt", format!("a b 1\nb c {weight}\nc a 2\n"));
        sandbox.fails("rank g.txt", 1, &["g.txt", "line 2", "weight"]);
    }

    let sandbox = Sandbox::with("g.txt", "apple banana\nbanana cherry\n");
    let misspelt = ["\"bananna\"", "nearest names are \"banana\""];
    sandbox.fails("rank g.txt --seed bananna", 1, &misspelt);

    sandbox.write("seeds.csv", "apple,0\nbanana,0\n");
    let weightless = ["--seeds", "every weight is 0"];
    sandbox.fails("rank g.txt --seeds seeds.csv", 1, &weightless);

    sandbox.fails("rank g.txt -d 1", 2, &["--damping"]);
    for solver in ["auto", "power"] {
        let command = format!("rank g.txt --tolerance 1e-30 --solver {solver}");
        sandbox.fails(&command, 1, &["did not converge"]);
    }

    Sandbox::with("g.txt", "# nothing\n").fails("rank g.txt", 1, &["g.txt", "no nodes"]);
}

#[test]
fn a_chain_of_a_million_nodes_is_ranked_and_inspected() {
    let links: String = (1..1_000_000)
        .map(|node| format!("{node} {}\n", node + 1))
        .collect();
    let sandbox = Sandbox::with("g.txt", links);

    let best = sandbox.scores("g.txt --top 1 --dangling drop --scale raw");
    assert_near(best.into_values(), &[1e-6], 1e-15);

    let inspection = sandbox.ok("inspect g.txt --format json --top 2").json();
    assert_eq!(inspection["statistics"]["components"], 1_000_000);
    let chain = &inspection["findings"][0]["items"][0];
    assert_eq!(chain["detail"], "1,000,000 nodes");
}
