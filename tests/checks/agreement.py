"""Runs rankings with the settings that the oracle is given, and holds the two answers together."""

import csv
import functools
import io
import re

import numpy as np
import oracle
import pytest

# The product's default `--tolerance`.
TOLERANCE = 1e-9

# What is allowed in L1 where the product only estimates its error.
ESTIMATE_TOLERANCE = 1e-7

# What is allowed for each node's spam mass, which is a quotient and so has no bound.
SPAM_MASS_TOLERANCE = 1e-6

# The oracle's own rounding, in L1.
ORACLE_ERROR = 1e-13

# Many runs differ only in how they are solved, and so share an answer.
exact_scores = functools.cache(oracle.scores)
read = functools.cache(oracle.read)


def flags(folder, settings):
    """The flags that mean `settings`. Files that they need are written to `folder`."""
    defaults = oracle.Settings()
    found = []
    for name in ("damping", "dangling", "mu"):
        if getattr(settings, name) != getattr(defaults, name):
            found.append(f"--{name}={getattr(settings, name)}")

    tables = {
        "seeds": list(settings.seeds.items()),
        "labels": list(settings.labels.items()),
        "topics": [(node, topic) for topic, nodes in settings.topics.items() for node in nodes],
    }
    for name, rows in tables.items():
        if rows:
            path = folder / f"{name}.csv"
            path.write_text("".join(f"{node},{value}\n" for node, value in rows))
            found.append(f"--{name}={path}")

    return found + [f"--topic-weight={topic}={weight}" for topic, weight in settings.topic_weights.items()]


def blocks_flag(folder, path, settings):
    table = folder / "blocks.csv"
    table.write_text("".join(f"{node},{settings.block_of(node)}\n" for node in read(path).names))
    return f"--blocks={table}"


def runnable(settings):
    """All the rankings, but `distance` only if there are seeds to measure from."""
    return [ranking for ranking in oracle.RANKINGS if ranking != "distance" or settings.seeds]


def rank(eigensite, path, rankings, settings, *more_flags):
    """One run of all these rankings. Raw scores show faults that scaling would hide."""
    own_flags = flags(eigensite.folder, settings)
    if set(rankings) & set(oracle.BY_BLOCKS):
        own_flags.append(blocks_flag(eigensite.folder, path, settings))
    return eigensite.run("rank", path, "-a", ",".join(rankings), "--scale=raw", "--format=csv", *own_flags, *more_flags)


def stated_bound(run, ranking):
    """The bound that a run printed for a ranking: 0 if it is exact, and None if it has only an estimate."""
    [accuracy] = re.findall(rf"^{ranking}: (exact|L1 error .*)$", run.stderr, re.MULTILINE)
    if accuracy == "exact":
        return 0.0
    if "estimated" in accuracy:
        return None
    return float(re.search(r"at most (\S+)", accuracy)[1])


def printed_scores(run, graph):
    """All the columns that a run printed, with the rows in the order of the graph's nodes."""
    rows = list(csv.reader(io.StringIO(run.stdout)))[1:]
    by_name = {name: scores for name, *scores in rows}
    assert len(rows) == len(graph.names)
    return np.array([by_name[name] for name in graph.names], dtype=float)


def assert_agrees(run, graph, rankings, settings, tolerance=TOLERANCE):
    """Every column of a run is within the tolerance of the oracle's, and within the bound that the run printed."""
    remaining = printed_scores(run, graph)
    for ranking in rankings:
        exact = exact_scores(graph, ranking, settings)
        found, remaining = np.hsplit(remaining, [exact.shape[1]])
        assert found.shape == exact.shape, ranking

        if ranking == "spam-mass":
            assert abs(found - exact).max() < SPAM_MASS_TOLERANCE, ranking
            continue

        if not exact.any():
            assert not found.any(), ranking
            continue

        bound = stated_bound(run, ranking)
        allowed = ESTIMATE_TOLERANCE if bound is None else min(bound + ORACLE_ERROR, tolerance)
        errors = abs(oracle.summing_to_one(found) - oracle.summing_to_one(exact)).sum(0)
        assert errors.max() <= allowed, ranking
        assert found.sum(0) == pytest.approx(exact.sum(0), rel=max(allowed, tolerance)), ranking
    assert remaining.size == 0
