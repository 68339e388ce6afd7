"""Prints the licence notices of the libraries that a product holds.

    python3 packaging/notices.py wasm
    python3 packaging/notices.py app
    python3 packaging/notices.py binary [CARGO FLAGS, such as --features aws-lc]

The texts are the libraries' own files. One that several share is printed once, under their copyright lines.
"""

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WASM = ["-p", "eigensite-web", "--target", "wasm32-unknown-unknown"]
RULE = "-" * 80

LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|copyright", re.IGNORECASE)
# Where a library offers a choice that includes MIT, that is taken and these are not.
OTHER_CHOICE = re.compile(r"apache|cc0|zlib|-isc", re.IGNORECASE)
COPYRIGHT_LINE = re.compile(r"^[ \t]*(Copyright (?![\[{]|and |notice).*|All rights reserved\.)$", re.MULTILINE)
# A copyright line after this may be part of a sentence, and stays in its place.
START_OF_TERMS = re.compile(r"Permission (is|to)|Redistribution and use")

# What a library carries of others' work, and does not name in a licence file.
FURTHER_CREDITS = {
    "stop-words": ["With NLTK's lists, most of them from Snowball, whose terms stand under frostem"],
    "xz-decompress": [
        "With xzwasm (copyright Steve Sanderson), walloc (copyright 2020 Igalia, S.L.),",
        "and XZ Embedded, which is in the public domain",
    ],
}

PREFACE = """\
Eigensite is licensed under MIT or Apache-2.0. It holds the libraries below
unchanged, and each address leads to their source.

It also holds parts of Rust's standard library (MIT, copyright The Rust Project
Contributors, https://github.com/rust-lang/rust), and the Public Suffix List
(https://publicsuffix.org/list/), which is under the Mozilla Public License 2.0
(https://mozilla.org/MPL/2.0/)."""


@dataclass
class Library:
    name: str
    version: str
    licence: str
    source: str
    authors: list[str]
    files: list[Path]


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def licence_files(folder: Path, licence: str) -> list[Path]:
    """At any depth, since a library may carry another's code."""
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if LICENCE_FILE.match(path.name) and path.is_file() and path.suffix not in (".rs", ".js", ".c", ".h")
    ]
    offers_mit = re.search(r"MIT(-0)? ?(OR|/)|(OR|/) ?MIT", licence) is not None
    chosen = [path for path in files if not (offers_mit and OTHER_CHOICE.search(path.name))]
    return chosen or files


def crates(flags: list[str]) -> list[Library]:
    """Those that are linked in. Macros and build scripts are not."""
    tree = cargo("tree", *flags, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--all-features"))["packages"]
    return [
        Library(
            name=package["name"],
            version=package["version"],
            licence=package["license"],
            source=package["repository"] or package["homepage"] or "",
            authors=package["authors"],
            files=licence_files(Path(package["manifest_path"]).parent, package["license"]),
        )
        for package in packages
        if package["source"] and (package["name"], f"v{package['version']}") in linked
    ]


def node_packages() -> list[Library]:
    """Those that the app is bundled from."""
    libraries = []
    for path, entry in json.loads((ROOT / "package-lock.json").read_bytes())["packages"].items():
        if not path or entry.get("dev"):
            continue
        package = json.loads((ROOT / path / "package.json").read_bytes())
        repository = package.get("repository", "")
        author = package.get("author", "")
        library = Library(
            name=package["name"],
            version=package["version"],
            licence=package["license"],
            source=repository["url"] if isinstance(repository, dict) else repository,
            authors=[author["name"] if isinstance(author, dict) else author],
            files=licence_files(ROOT / path, package["license"]),
        )
        libraries.append(library)
    return libraries


def read_licence(path: Path) -> tuple[list[str], str]:
    """Its copyright lines, and the terms without them."""
    text = path.read_text(encoding="utf-8", errors="replace")
    terms_start = START_OF_TERMS.search(text)
    head = text[: terms_start.start()] if terms_start else text
    terms = COPYRIGHT_LINE.sub("", head) + text[len(head) :]
    terms = re.sub(r"\A\s*(The )?MIT Licen[sc]e( \(MIT\))?\s*\n", "", terms)
    terms = re.sub(r"\n\s*\n", "\n\n", terms).strip("\n")
    return COPYRIGHT_LINE.findall(head), terms


def usual_terms(licence: str, libraries: list[Library]) -> str:
    """For a library that names its licence but ships no file."""
    alike = [library for library in libraries if library.licence == licence]
    counts = Counter(read_licence(path)[1] for library in alike for path in library.files)
    if not counts:
        sys.exit(f"no library has the text of {licence}, which {alike[0].name} is under")
    return counts.most_common(1)[0][0]


def notices(libraries: list[Library]) -> str:
    # Both are by the words of the terms, whatever their line breaks.
    texts: dict[str, str] = {}
    credits: dict[str, list[str]] = defaultdict(list)

    for library in libraries:
        licences = [read_licence(path) for path in library.files]
        if not licences:
            holders = [f"By {author}" for author in library.authors if author]
            licences = [(holders, usual_terms(library.licence, libraries))]
        for holders, terms in licences:
            words = " ".join(terms.split())
            texts.setdefault(words, terms)
            credits[words].append(f"{library.name} {library.version}  {library.source}".strip())
            credits[words] += [f"    {holder.strip()}" for holder in holders + FURTHER_CREDITS.get(library.name, [])]

    sections = ["\n".join(credits[words]) + f"\n\n{terms}" for words, terms in texts.items()]
    return f"\n\n{RULE}\n\n".join(sections)


def of_committed_app() -> str:
    """The binary carries the page as it was built."""
    page = (ROOT / "crawler/assets/app.html").read_text(encoding="utf-8")
    found = re.search(r'<script id="licences" type="text/plain">(.*?)</script>', page, re.DOTALL)
    if not found:
        sys.exit("crawler/assets/app.html has no notices: run web/build")
    return "The app and each report hold these:" + found[1].removeprefix(PREFACE)


def main() -> None:
    match sys.argv[1:]:
        case ["wasm"]:
            parts = [notices(crates(WASM))]
        case ["app"]:
            parts = [notices(crates(WASM) + node_packages())]
        case ["binary", *flags]:
            parts = [notices(crates(["-p", "eigensite", *flags])), of_committed_app()]
        case _:
            sys.exit(__doc__)
    sys.stdout.buffer.write((f"\n\n{RULE}\n\n".join([PREFACE, *parts]) + "\n").encode())


if __name__ == "__main__":
    main()
