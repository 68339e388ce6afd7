"""A sweep's steps, against the rankings' own power method and the oracle's answers."""

import agreement
import generated
import numpy as np
import oracle
import pytest

TOP = 30
DIRECT = ["salsa", "in-degree", "out-degree", "hyper-in-degree", "distance"]
ITERATIVE = [ranking for ranking in oracle.RANKINGS if ranking not in DIRECT]
WITHOUT_DAMPING = ["dirichlet", "hits", "ncd-aware"]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("graph") / "links.txt"
    generated.write(path, core_size=1_200, weighted=True)
    return path


def settings_of(ranking):
    if ranking == "topic":
        topics = {"near": ["core5", "core900"], "far": ["upstream7"]}
        return oracle.Settings(topics=topics, topic_weights={"near": 3, "far": 1})
    if "trust" in ranking or ranking == "spam-mass":
        return oracle.Settings(seeds={"core5": 1, "upstream7": 2})
    return oracle.Settings()


def flags_of(eigensite, path, ranking):
    settings = settings_of(ranking)
    flags = ["-a", ranking, *agreement.flags(eigensite.folder, settings)]
    if ranking in oracle.BY_BLOCKS:
        flags.append(agreement.blocks_flag(eigensite.folder, path, settings))
    return flags


def similarity(graph, scores, final):
    """Ties go by name, and those for the last final place may stand in for each other."""
    best = sorted(range(len(scores)), key=lambda node: (-scores[node], graph.names[node]))[:TOP]
    last = np.sort(final)[-TOP]
    is_tied = np.isclose(final, last, rtol=1e-7, atol=0)
    is_above = (final > last) & ~is_tied
    shared = is_above[best].sum() + min(is_tied[best].sum(), TOP - is_above.sum())
    return shared / (2 * TOP - shared)


@pytest.mark.parametrize("ranking", ITERATIVE)
def test_each_step_is_that_of_the_power_method(eigensite, path, ranking):
    flags = flags_of(eigensite, path, ranking)
    dampings = [] if ranking in WITHOUT_DAMPING else ["--dampings=0.85"]
    [run] = eigensite.json("sweep", path, *flags, *dampings, f"--top={TOP}", "--tolerance=1e-10")
    assert (run["algorithm"], run["damping"]) == (ranking, None if ranking in WITHOUT_DAMPING else 0.85)
    assert run["residuals"][-1] < 1e-10 <= min(run["residuals"][:-1])

    for key, holds in [("over_90", lambda value: value > 0.9), ("at_100", lambda value: value == 1)]:
        failing = [step for step, value in enumerate(run["top_agreement"], 1) if not holds(value)]
        assert run[key] == max(failing, default=0) + 1 <= run["iterations"]

    graph = agreement.read(path)
    settings = settings_of(ranking)
    final = oracle.scores(graph, ranking, settings)[:, 0]
    for step in (1, 3, 8):
        if ranking == "spam-mass":
            scores = spam_mass_after(graph, settings, step)
        else:
            stopped = eigensite.run("rank", path, *flags, f"--iterations={step}", "--scale=raw", "--format=csv")
            scores = agreement.printed_scores(stopped, graph)[:, 0]
        assert run["top_agreement"][step - 1] == pytest.approx(similarity(graph, scores, final))


def spam_mass_after(graph, settings, steps):
    teleports = np.array([graph.uniform(), graph.spread(settings.seeds)])
    ranks = teleports
    for _ in range(steps):
        ranks = 0.85 * ranks @ oracle.stochastic(graph.links) + 0.15 * teleports
    return 1 - oracle.GOOD_SHARE * ranks[1] / ranks[0]


@pytest.mark.parametrize("ranking", DIRECT)
def test_a_ranking_without_steps_is_refused(eigensite, ranking):
    refusal = eigensite.run("sweep", "unread.txt", "-a", ranking, status=1).stderr
    assert f"{ranking} is worked out directly" in refusal
    assert refusal.strip().endswith(", ".join(ITERATIVE))


def test_several_rankings_and_tops_are_their_sweeps_one_by_one(eigensite, path):
    together = eigensite.json("sweep", path, "-a", "one-two-gap,hits", "--dampings=0.5,0.85", "--tops=5,200")
    apart = [
        *(
            eigensite.json("sweep", path, "-a", "one-two-gap", f"--dampings={damping}", f"--top={top}")[0]
            for damping in (0.5, 0.85)
            for top in (5, 200)
        ),
        *(eigensite.json("sweep", path, "-a", "hits", f"--top={top}")[0] for top in (5, 200)),
    ]
    assert together == apart
    assert "no damping" in eigensite.run("sweep", path, "-a", "hits", "--dampings=0.5", status=1).stderr


def test_a_run_that_ends_too_soon_names_no_step(eigensite, path):
    arguments = ["sweep", path, "--dampings=0.85", "--top=500", "--tolerance=0.1", "--format=csv"]
    [row] = eigensite.rows(*arguments)
    assert list(row)[:5] == ["damping", "iterations", "estimate", "kendall", "jaccard"]
    assert row["at_100"] == ""
    assert "lower --tolerance" in eigensite.run(*arguments).stderr


def test_a_step_that_rounding_forbids_ends_the_sweep(eigensite):
    # Here the last digit swings to and fro for ever.
    (eigensite.folder / "star.txt").write_text("a b\nb a\na c\nc a\n")
    refusal = eigensite.run("sweep", "star.txt", "--tolerance=1e-300", status=1).stderr
    assert "did not converge" in refusal
