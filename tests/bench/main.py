"""Runs the benchmark's sections. Start it through tests/bench/run."""

import os
import sys

import browser
import crawling
import link_checks
import planning
import ranking
import releases
import rendering
import scaling
from measure import WORK

SECTIONS = {
    "build": releases.build_times,
    "rank": ranking.compare,
    "blocks": ranking.by_blocks,
    "advice": ranking.advice,
    "plan": planning.compare,
    "scale": scaling.tenfold,
    "huge": scaling.huge,
    "crawl": crawling.compare,
    "links": link_checks.compare,
    "site": crawling.tenfold,
    "render": rendering.compare,
    "browser": browser.compare,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"there is no section {unknown.pop()}; choose from {', '.join(SECTIONS)}")
    os.environ["EIGENSITE_DATA"] = os.path.abspath(os.environ["EIGENSITE_DATA"])
    WORK.mkdir(parents=True, exist_ok=True)
    os.chdir(WORK)
    for name in sys.argv[1:] or SECTIONS:
        SECTIONS[name]()
