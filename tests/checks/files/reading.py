"""Has the binary read a file, and compares what it made of it."""

import csv
import re
import shlex

ORIGIN = "https://example.org"
WRITTEN_LINK = re.compile(r"(.+)>(.+?)(?::([\d.]+))?")


def saved(eigensite, content):
    path = eigensite.folder / "input"
    path.write_bytes(content.replace("~/", ORIGIN + "/").encode() if isinstance(content, str) else content)
    return path


def read(eigensite, path, flags=""):
    """The nodes, the weighted links, and what was said about the file."""
    done = eigensite.run("export", path, "--as", "edges", *shlex.split(flags))
    nodes, links = set(), {}
    for source, target, *rest in csv.reader(done.stdout.splitlines()[1:], delimiter="\t"):
        pair = tuple(name.removeprefix(ORIGIN).replace(" ", "_") for name in (source, target))
        nodes.update(pair)
        if weight := float(rest[0]) if rest else 1.0:
            links[pair] = weight
    return nodes, links, done.stderr


def written(text):
    """The nodes and the weighted links in `a>b a>c:2 d`."""
    nodes, links = set(), {}
    for word in text.split():
        if link := WRITTEN_LINK.fullmatch(word):
            source, target, weight = link.groups()
            nodes.update((source, target))
            links[source, target] = float(weight or 1)
        else:
            nodes.add(word)
    return nodes, links


def assert_reads(eigensite, path, graph, flags=""):
    """Returns what was said about the file."""
    nodes, links, said = read(eigensite, path, flags)
    assert (nodes, links) == written(graph), said
    return said


def refusal(eigensite, path, flags=""):
    said = eigensite.run("export", path, "--as", "edges", *shlex.split(flags), status=1).stderr
    return said.partition("error:")[2].replace(str(path), "")
