"""Finding, starting, restarting and ending the browser."""

import os
import shutil
import signal
import subprocess
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from .apps import cases, scripted, text
from .harness import page

PAGES = 10


@pytest.fixture
def temporary(eigensite):
    """The crawler's folder for temporary files."""
    folder = eigensite.folder / "temporary"
    folder.mkdir()
    return folder


def processes(folder):
    """The command line of each live process that works in the folder, or names it."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        try:
            command = (process / "cmdline").read_text()
            if str(folder) in command + os.readlink(process / "cwd"):
                found[int(process.name)] = command
        except OSError:
            continue
    return found


def main_process(folder):
    [pid] = [pid for pid, line in processes(folder).items() if "debugging-pipe" in line and "--type=" not in line]
    return pid


def assert_all_end(folder):
    for _ in range(100):
        if not processes(folder):
            return
        time.sleep(0.1)
    assert processes(folder) == {}


class Chain:
    """Pages that each link to the next by script. The first request for page 5's data waits to be released."""

    def __init__(self):
        self.reached = threading.Event()
        self.released = threading.Event()

    def __call__(self, request):
        if request.path == "/data":
            if request.query["page"] == "5" and not self.reached.is_set():
                self.reached.set()
                self.released.wait(60)
            return text(f"/{(int(request.query['page']) + 1) % PAGES}".replace("/0", "/"))
        number = request.path[1:] or "0"
        if number.isdigit():
            return scripted(f"Page {number}", f"fetch('/data?page={number}').then((r) => r.text()).then(add)")
        return None


@contextmanager
def crawling(eigensite, site, temporary, *flags):
    """A crawl that has got as far as page 5."""
    command = [eigensite.binary, "crawl", site.url, "--render", "-o", "site.esg", "--no-report", *flags]
    options = eigensite.options({"TMPDIR": str(temporary)})
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options) as child:
        try:
            assert site.pages.reached.wait(60)
            yield child
        finally:
            site.pages.released.set()
            child.kill()


@pytest.mark.parametrize("mishap", ["crash", "hang", "tab-crash"])
def test_a_browser_that_fails_is_started_again(eigensite, serve, temporary, mishap):
    site = serve(Chain())
    with crawling(eigensite, site, temporary, "--timeout", "4") as child:
        if mishap == "tab-crash":
            for pid in [pid for pid, line in processes(temporary).items() if "--type=renderer" in line]:
                os.kill(pid, signal.SIGKILL)
        else:
            os.kill(main_process(temporary), signal.SIGKILL if mishap == "crash" else signal.SIGSTOP)
        said, _ = child.communicate(timeout=80)

    assert child.returncode == 0
    assert f"Crawled {PAGES} HTML pages with {PAGES} links" in said
    assert ("is started again" in said) == (mishap != "tab-crash")
    assert "partial" not in said
    assert_all_end(temporary)
    assert list(temporary.iterdir()) == []


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_crawl_leaves_nothing_behind_and_resumes(eigensite, serve, temporary, stop):
    site = serve(Chain())
    with crawling(eigensite, site, temporary) as child:
        time.sleep(0.6)
        assert processes(temporary)
        child.send_signal(stop)
        child.communicate(timeout=30)
    assert_all_end(temporary)
    assert len(list(temporary.iterdir())) == (stop == signal.SIGKILL)

    assert "journal is of another crawl" in eigensite.crawl(site.url, "--resume").said
    crawl = eigensite.crawl(site.url, "--render", "--resume", env={"TMPDIR": str(temporary)})
    assert len(crawl.links) == PAGES
    assert len(cases(crawl, "script-only-links")) == PAGES - 1
    assert site.asked.count("/data?page=3") == 1
    assert list(temporary.iterdir()) == []


def test_a_running_crawls_profile_is_not_stale(eigensite, serve, temporary):
    with crawling(eigensite, serve(Chain()), temporary):
        [profile] = temporary.iterdir()
        assert profile.stat().st_mode & 0o077 == 0
        eigensite.write({"public/index.html": page("Home")})
        other = eigensite.run("crawl", "public", "--render", "-o", "other.esg", env={"TMPDIR": str(temporary)})
        assert other.returncode == 0
        assert list(temporary.iterdir()) == [profile]
        is_root = os.geteuid() == 0
        assert ("--no-sandbox" in processes(temporary)[main_process(temporary)]) == is_root
        assert ("sandbox is off" in other.stderr) == is_root


def fake_browser(eigensite, commands):
    path = eigensite.folder / "fake-browser"
    path.write_text(f"#!/bin/sh\n{commands}\n")
    path.chmod(0o755)
    return str(path)


def test_a_browser_that_stays_down_leaves_the_crawl_unfinished(eigensite, serve, temporary):
    real = os.environ.get("CHROMIUM") or next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    )
    used = eigensite.folder / "used"
    browser = fake_browser(eigensite, f'mkdir "{used}" && exec "{real}" "$@"')
    site = serve(Chain())
    with crawling(eigensite, site, temporary, "--browser", browser, "--fail-on", "broken-links") as child:
        os.kill(main_process(temporary), signal.SIGKILL)
        said, _ = child.communicate(timeout=60)
    assert child.returncode == 1
    assert f"the browser kept failing on 1 page, such as {site.url}/5" in said
    assert len(eigensite.crawl(site.url, "--render", "--resume").links) == PAGES


def test_errors_name_the_browser_and_the_remedy(eigensite, serve, temporary):
    site = serve({"/": page("Home")})
    missing = eigensite.crawl(site, "--render", env={"CHROMIUM": "/no/such/browser"})
    assert missing.status == 1
    assert "CHROMIUM names /no/such/browser, but there is no such program; install Chrome" in missing.said

    browser = fake_browser(eigensite, "echo 'libnss3.so is missing' >&2")
    env = {"CHROMIUM": "/no/such/browser", "TMPDIR": str(temporary)}
    broken = eigensite.crawl(site, "--render", "--browser", browser, env=env)
    assert broken.status == 1
    assert f"{browser} does not start as a browser (libnss3.so is missing)" in broken.said
    assert (site.asked, list(temporary.iterdir())) == ([], [])

    assert eigensite.crawl(site, "--browser", browser).status == 2
    eigensite.write({"site.warc": ""})
    archive = eigensite.crawl("site.warc", "--render")
    assert (archive.status, "not to an archive" in archive.said) == (2, True)


def test_no_browser_is_started_without_the_flag(eigensite, serve):
    used = eigensite.folder / "used"
    env = {"CHROMIUM": fake_browser(eigensite, f'touch "{used}"')}
    site = serve({"/": scripted("Home", "add('/a')")})
    assert eigensite.crawl(site, env=env).status == 0
    assert not used.exists()
    eigensite.crawl(site, "--render", env=env)
    assert used.exists()
