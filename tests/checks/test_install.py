"""Each way to install is taken to its end, outside the checkout, and must then do the main job."""

import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
from pathlib import Path

import pytest
import yaml
from conftest import BINARY, ROOT

VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["package"]["version"]

# These builds need only work, so they share one folder and are not optimised.
QUICK_BUILD = {
    **os.environ,
    "CARGO_TARGET_DIR": str(ROOT / "target/install"),
    "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
    "CARGO_PROFILE_DEV_DEBUG": "false",
    "CARGO_INCREMENTAL": "0",
}


def run(*command, cwd=ROOT, env=None):
    done = subprocess.run([*map(str, command)], cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def assert_does_the_main_job(folder, *command):
    shutil.copytree(ROOT / "tests/sample-site", folder / "site", dirs_exist_ok=True)
    assert run(*command, "--version", cwd=folder) == f"eigensite {VERSION}\n"
    run(*command, "crawl", "site", "-o", "site.esg", cwd=folder)
    assert "we sell [gift cards] too" in run(*command, "plan", "site.esg", cwd=folder)
    assert '<script id="wasm"' in (folder / "site.html").read_text()


def assert_has_notices(text, *libraries):
    for library in libraries:
        assert re.search(rf"^{library} \d+\.\d+", text, re.MULTILINE), library
    assert "Permission is hereby granted" in text and "Public Suffix List" in text


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    notices = ROOT / "LICENSE-THIRD-PARTY"
    notices.write_text(run(sys.executable, "packaging/notices.py", "binary"))
    try:
        run("maturin", "build", "--out", folder, env=QUICK_BUILD)
    finally:
        notices.unlink()
    [wheel] = folder.glob("*.whl")
    return wheel


def test_pipx_installs_the_wheel(wheel, tmp_path):
    homes = {name: str(tmp_path / name) for name in ["PIPX_HOME", "PIPX_BIN_DIR", "PIPX_MAN_DIR"]}
    run("pipx", "install", wheel, cwd=tmp_path, env={**os.environ, **homes})
    assert_does_the_main_job(tmp_path, tmp_path / "PIPX_BIN_DIR/eigensite")


def test_uvx_runs_the_wheel(wheel, tmp_path):
    flags = ["--offline", "--cache-dir", tmp_path / "cache", "--python", sys.executable]
    assert_does_the_main_job(tmp_path, "uvx", *flags, "--from", wheel, "eigensite")


def test_the_archive_holds_the_binary_its_man_page_and_the_licences(wheel, tmp_path):
    shutil.unpack_archive(run(sys.executable, "packaging/archive.py", wheel.parent).strip(), tmp_path)
    [folder] = tmp_path.iterdir()
    names = {path.name for path in folder.iterdir()}
    assert names == {"eigensite", "eigensite.1", "LICENSE-MIT", "LICENSE-APACHE", "LICENSE-THIRD-PARTY"}
    assert ".TH EIGENSITE 1" in (folder / "eigensite.1").read_text()

    notices = (folder / "LICENSE-THIRD-PARTY").read_text()
    assert_has_notices(notices, "ring", "mimalloc", "selectors", "preact")
    assert "Mozilla Public License Version 2.0" in notices
    assert_does_the_main_job(tmp_path, folder / "eigensite")


def test_the_npm_package_runs_its_readme(tmp_path):
    run("npm", "pack", ROOT / "web/pkg", cwd=tmp_path)
    (tmp_path / "package.json").write_text('{"type": "module"}')
    run("npm", "install", "--offline", "--no-audit", f"./eigensite-{VERSION}.tgz", cwd=tmp_path)

    package = tmp_path / "node_modules/eigensite"
    [example] = re.findall(r"```js\n(.*?)```", (package / "README.md").read_text(), re.DOTALL)
    last_line = 'console.log(JSON.stringify([...graph.scores("pagerank")]));\n'
    (tmp_path / "main.js").write_text(example.replace("graph.free();", last_line))
    scores = json.loads(run("node", "main.js", cwd=tmp_path).splitlines()[-1])
    assert scores == pytest.approx([18 / 37, 19 / 74, 19 / 74], abs=1e-9)

    assert "export class Graph" in (package / "eigensite.d.ts").read_text()
    assert_has_notices((package / "LICENSE-THIRD-PARTY").read_text(), "calamine", "wasm-bindgen")


def test_the_packaged_crates_install(tmp_path):
    crates = ["-p", "eigensite-core", "-p", "eigensite"]
    run("cargo", "package", "--locked", "--allow-dirty", "--no-verify", *crates, env=QUICK_BUILD)
    for name in ["eigensite-core", "eigensite"]:
        with tarfile.open(ROOT / f"target/install/package/{name}-{VERSION}.crate") as crate:
            crate.extractall(tmp_path, filter="data")
        assert (tmp_path / f"{name}-{VERSION}/LICENSE-MIT").read_text() == (ROOT / "LICENSE-MIT").read_text()

    # The core is on no registry, so the other package stands in for it there.
    patch = f'patch.crates-io.eigensite-core.path="{tmp_path}/eigensite-core-{VERSION}"'
    source = ["--path", tmp_path / f"eigensite-{VERSION}", "--config", patch]
    run("cargo", "update", "eigensite-core", "--config", patch, cwd=tmp_path / f"eigensite-{VERSION}")
    run("cargo", "install", "--locked", "--debug", *source, "--root", tmp_path, cwd=tmp_path, env=QUICK_BUILD)
    assert_does_the_main_job(tmp_path, tmp_path / "bin/eigensite")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no clone")
def test_the_last_commit_installs_from_git(tmp_path):
    source = ["--git", ROOT.as_uri(), "--rev", run("git", "rev-parse", "HEAD").strip(), "eigensite"]
    run("cargo", "install", "--locked", "--debug", *source, "--root", tmp_path, cwd=tmp_path, env=QUICK_BUILD)
    assert_does_the_main_job(tmp_path, tmp_path / "bin/eigensite")


def test_the_recipe_for_a_sites_ci_fails_on_new_faults_alone(tmp_path):
    steps = yaml.safe_load((ROOT / "docs/site-ci.yml").read_text())["jobs"]["links"]["steps"]
    [script] = [step["run"] for step in steps if step.get("name") == "Check the links"]
    for version in ["before", "after"]:
        shutil.copytree(ROOT / "tests/sample-site", tmp_path / version / "public")
    summary = tmp_path / "summary.md"
    path = f"{Path(BINARY).parent}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "PATH": path, "SITE_URL": "https://towpath.example/", "GITHUB_STEP_SUMMARY": str(summary)}
    run("bash", "-ec", script, cwd=tmp_path, env=env)

    (tmp_path / "after/public/workshop/booking.html").unlink()
    assert subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=env, capture_output=True).returncode == 3
    assert "booking.html" in summary.read_text() and "terms.html" not in summary.read_text()
    assert (tmp_path / "after.html").exists()
