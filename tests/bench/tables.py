"""Spells the figures, and writes their tables into the manual."""

import math
import re
from collections.abc import Iterable

from measure import PATIENCE, ROOT, Run

PAGE = ROOT / "docs/benchmarks.md"
TIME_HEADERS = ["Runs", "Time", "Range", "Ratio"]


def rounded(value: float) -> float:
    """To three digits. Ratios are taken after this, so that they follow from their rows."""
    return float(f"{value:.3g}")


def figure(value: float) -> str:
    value = rounded(value)
    decimals = max(0, 2 - math.floor(math.log10(value))) if value else 0
    return f"{value:,.{decimals}f}"


def ratio(value: float, base: float) -> str:
    quotient = rounded(value) / rounded(base)
    return f"{quotient:.2f}×" if quotient < 2 else f"{quotient:.1f}×"


def seconds(one: Run) -> str:
    return f"{figure(one.seconds)} s"


def spread(one: Run) -> str:
    if len(one.samples) < 2:
        return ""
    longest = max(one.samples)
    return f"{figure(min(one.samples))} to {figure(longest) if math.isfinite(longest) else 'stopped'}"


def memory(one: Run) -> str:
    return f"{one.megabytes:,.0f} MB"


def timed(one: Run, base: Run) -> list[str]:
    """The cells under TIME_HEADERS."""
    runs = str(len(one.samples))
    if one.seconds == math.inf:
        return [runs, f"stopped after {PATIENCE} s", "", ""]
    return [runs, seconds(one), spread(one), "" if one is base else ratio(one.seconds, base.seconds)]


def table(name: str, headers: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Prints a table, and puts it in place of the one after `<!-- name -->` in the manual."""
    lines = [list(headers), *([str(cell) for cell in row] for row in rows)]
    lines.insert(1, ["---"] * len(lines[0]))
    text = f"<!-- {name} -->\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)
    print(text, flush=True)

    page, count = re.subn(rf"<!-- {re.escape(name)} -->\n(\|.*\n)*", lambda _: text, PAGE.read_text())
    if count != 1:
        raise RuntimeError(f"{PAGE} must have the line <!-- {name} --> once")
    PAGE.write_text(page)
