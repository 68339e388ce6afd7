"""Timing of whole processes and of tasks inside them."""

import math
import mmap
import select
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import IO

HERE = Path(__file__).resolve().parent
# A task that takes longer is stopped, and counts as endless.
PATIENCE = 20
WOKEN_BYTES = 400 << 20
ROOT = HERE.parents[1]
WORK = ROOT / "target/bench"


@dataclass
class Run:
    seconds: float
    megabytes: float = 0.0
    output: str = ""
    messages: str = ""
    # Of a median: the seconds of each run.
    samples: tuple[float, ...] = ()


def wake_memory() -> None:
    """A virtual machine may hand idle memory back to its host, which then charges whoever touches it first."""
    with mmap.mmap(-1, WOKEN_BYTES, flags=mmap.MAP_PRIVATE) as pages:
        pages.madvise(mmap.MADV_HUGEPAGE)
        pages[:: mmap.PAGESIZE] = bytes(WOKEN_BYTES // mmap.PAGESIZE)


def run(
    *command: str | Path,
    stdin: IO[bytes] | None = None,
    stdout: int = subprocess.PIPE,
    statuses: tuple[int, ...] = (0,),
    prepare: Callable[[], None] = wake_memory,
) -> Run:
    """Runs a process to its end. GNU time takes the peak memory, which would otherwise include ours."""
    prepare()
    started = time.perf_counter()
    timed = ["/usr/bin/time", "-q", "-f", "%M", "-o", WORK / "memory", *command]
    done = subprocess.run(
        [*map(str, timed)], stdin=stdin, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=3600, check=False
    )
    seconds = time.perf_counter() - started
    if done.returncode not in statuses:
        raise RuntimeError(f"{command} failed:\n{done.stderr[-2000:]}")
    return Run(seconds, int((WORK / "memory").read_text()) * 1024 / 1e6, done.stdout or "", done.stderr)


def in_turn(contenders: Mapping[str, Callable[[], Run]], rounds: int) -> dict[str, Run]:
    """Medians over rounds in which each contender runs once, so that all meet the same disturbances."""
    results = [{name: contender() for name, contender in contenders.items()} for _ in range(rounds)]
    return {name: middle([result[name] for result in results]) for name in contenders}


def middle(runs: list[Run]) -> Run:
    """The median time and memory, with the last run's output."""
    samples = tuple(one.seconds for one in runs)
    return Run(median(samples), median(one.megabytes for one in runs), runs[-1].output, runs[-1].messages, samples)


@contextmanager
def loaded(*command: str | Path) -> Iterator[Callable[[str], Run]]:
    """Starts a process that holds a graph and answers each task with the seconds that it took."""
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as process:

        def ask(task: str) -> Run:
            assert process.stdin and process.stdout
            if process.poll() is not None:
                return Run(math.inf)
            wake_memory()
            print(task, file=process.stdin)
            if not select.select([process.stdout], [], [], PATIENCE)[0]:
                process.kill()
                process.wait()
                return Run(math.inf)
            seconds = float(process.stdout.readline())
            # Lets OpenMP's threads stop spinning before the next contender starts.
            time.sleep(0.2)
            return Run(seconds)

        yield ask
