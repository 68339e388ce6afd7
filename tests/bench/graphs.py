"""The benchmark's graphs, and reference answers that share no code with any contender."""

import gzip
import os
import subprocess
from pathlib import Path

import numpy as np
import scipy.sparse as sp
from measure import run
from numpy.typing import NDArray
from sites import rust_docs, serve

Scores = NDArray[np.float64]


def cnr() -> Path:
    path = Path("cnr-2000.tsv")
    if not path.exists():
        path.write_bytes(gzip.decompress(Path(os.environ["EIGENSITE_DATA"], "graphs/cnr-2000.tsv.gz").read_bytes()))
    return path


def cnr_with_urls() -> Path:
    """The same links, between made-up URLs with a thousand to a host."""

    def url(node: str) -> str:
        return f"https://www.host{int(node) // 1000}.cnr.example/docs/page-{node}.html"

    path = Path("cnr-2000-urls.tsv")
    if not path.exists():
        with open(cnr()) as numbers, open("partial", "w") as urls:
            urls.writelines("\t".join(map(url, line.split())) + "\n" for line in numbers)
        Path("partial").rename(path)
    return path


def rust_crawl() -> Path:
    path = Path("rust-docs.esg")
    if not path.exists():
        with serve(rust_docs()) as url:
            run("eigensite", "crawl", f"{url}/index.html", "--ignore-robots", "--no-sitemap", "-o", path)
    return path


def rust_graph() -> Path:
    """The Rust docs' ranked graph, with its pages numbered from 0."""
    path = Path("rust-docs.tsv")
    if not path.exists():
        lines = run("eigensite", "export", rust_crawl(), "--as", "mtx").output.splitlines()
        entries = [line.split() for line in lines if not line.startswith("%")][1:]
        path.write_text("".join(f"{int(source) - 1}\t{int(target) - 1}\n" for source, target, _ in entries))
    return path


def generated(nodes: int, links: int) -> Path:
    path = Path(f"generated-{nodes}.tsv")
    if not path.exists():
        with open("partial", "wb") as file:
            subprocess.run(["eigensite-bench", "generate", str(nodes), str(links)], stdout=file, check=True)
        Path("partial").rename(path)
    return path


def reference(graph: Path, task: str) -> Scores:
    """Power iteration until a step is below 1e-14. It is slow, so it is kept."""
    kept = Path(f"{graph.stem} {task}.npy")
    if not kept.exists():
        sources, targets = np.loadtxt(graph, dtype=np.int64, unpack=True)
        size = max(sources.max(), targets.max()) + 1
        into = sp.csr_array((np.ones(len(sources)), (targets, sources)), shape=(size, size))
        outs = np.maximum(into.sum(axis=0), 1)
        scores = into.sum(axis=1) if task == "hits" else np.full(size, 1 / size)
        for _ in range(10_000):
            if task == "hits":
                following = into @ (into.T @ scores)
                following /= following.sum()
            else:
                following = float(task.split()[1]) * (into @ (scores / outs))
                following += (1 - following.sum()) / size
            step, scores = abs(following - scores).sum(), following
            if step < 1e-14:
                break
        np.save(kept, scores)
    return np.asarray(np.load(kept))


def error(scores: Scores, graph: Path, task: str) -> str:
    """The L1 distance to the reference, marked if it is not within the accuracy that is compared at."""
    distance = abs(scores / scores.sum() - reference(graph, task)).sum()
    return f"{distance:.1e}" if distance < 1e-9 else f"{distance:.1e} (too far)"
