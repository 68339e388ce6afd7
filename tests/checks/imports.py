"""Finds files and folders that import each other.

Run it with no arguments to list the cycles in this repository. An import
counts against the file that defines the item, past any re-exports, and a
re-export alone is no import.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CRATE_ROOTS = ["core/src/lib.rs", "crawler/src/lib.rs", "crawler/src/cli/main.rs", "web/src/lib.rs"]

QUALIFIED_PATH = r"(?:\w+::)+\w+"
USE = re.compile(r"^ *(pub(?:\([\w: ]+\))? )?use ([^;]+);", re.MULTILINE)
COMMENT_OR_STRING = re.compile(r"""//[^\n]*|'\\?"'|\bb?r(#*)".*?"\1|"(?:\\.|[^"\\])*\"""", re.DOTALL)
INLINE_TESTS = re.compile(r"^#\[cfg\(test\)\]\n(?:pub\S* )?mod \w+(?:;| \{.*?^\})", re.DOTALL | re.MULTILINE)

Imports = dict[Path, set[Path]]


def use_paths(tree: str) -> Iterator[list[str]]:
    """The paths in the body of a `use`: `a::{b, c::d}` gives a::b and a::c::d."""
    prefixes: list[list[str]] = [[]]
    path: list[str] = []
    for token in re.findall(r"\w+|[{},*]", re.sub(r" as \w+", "", tree) + ","):
        if token == "{":
            prefixes.append(prefixes[-1] + path)
            path = []
        elif token in ",}":
            if path:
                yield prefixes[-1] + path
            path = []
            if token == "}":
                prefixes.pop()
        elif token != "self" or len(prefixes) == 1:
            path.append(token)
        else:
            yield prefixes[-1]


class Module:
    """One Rust file, with the modules that it declares and the names that it brings in."""

    def __init__(self, file: Path, parent: "Module | None" = None) -> None:
        self.file = file
        self.parent = parent
        self.root: Module = parent.root if parent else self
        code = INLINE_TESTS.sub("", COMMENT_OR_STRING.sub("", file.read_text()))

        owns_folder = parent is None or file.name == "mod.rs"
        folder = file.parent if owns_folder else file.with_suffix("")
        self.children: dict[str, Module] = {}
        for name in re.findall(r"\bmod (\w+);", code):
            single = folder / f"{name}.rs"
            self.children[name] = Module(single if single.exists() else folder / name / "mod.rs", self)

        self.aliases: dict[str, list[str]] = {}
        self.used: list[list[str]] = []
        for visibility, tree in USE.findall(code):
            for path in use_paths(tree):
                self.aliases[path[-1]] = path
                if not visibility:
                    self.used.append(path)
        self.used += [path.split("::") for path in re.findall(QUALIFIED_PATH, USE.sub("", code))]

    def walk(self) -> Iterator["Module"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def home_of(self, path: list[str], hops: int = 0) -> "Module | None":
        """The module that defines what `path` names here, or None for another crate's item."""
        if path[0] not in {"crate", "self", "super", *self.children, *self.aliases}:
            return None
        module = self
        for place, name in enumerate(path):
            if name == "crate":
                module = self.root
            elif name == "super" and module.parent:
                module = module.parent
            elif name in module.children:
                module = module.children[name]
            elif name in module.aliases:
                # An outside crate's name can be its own alias, as in `use url::{self}`.
                target = module.aliases[name] + path[place + 1 :]
                return module.home_of(target, hops + 1) if hops < 10 else None
            elif name != "self":
                break
        return module


def rust_imports(crate_root: Path) -> Imports:
    imports: Imports = {}
    for module in Module(crate_root).walk():
        imports[module.file] = set()
        for path in module.used:
            home = module.home_of(path)
            # Naming a module imports nothing yet; the paths that start with its name do.
            if home and not (home.parent and home.parent.children.get(path[-1]) is home):
                imports[module.file].add(home.file)
    return imports


def typescript_imports(folder: Path) -> Imports:
    files = {file.resolve().with_suffix(""): file for file in sorted(folder.rglob("*.ts*"))}
    imports: Imports = {}
    for file in files.values():
        named = re.findall(r"""from "(\.[^"]*?)(?:\.[jt]sx?)?";""", file.read_text())
        stems = [(file.parent / name).resolve() for name in named]
        imports[file] = {files[stem] for stem in stems if stem in files}
    return imports


def cycles(imports: Imports) -> list[str]:
    """One cycle for each folder whose files and subfolders have any, with the imports that make it."""
    graphs: dict[Path, Imports] = defaultdict(lambda: defaultdict(set))
    examples: dict[tuple[Path, Path], str] = {}
    for importer, files in sorted(imports.items()):
        for imported in sorted(files - {importer}):
            folder = next(parent for parent in importer.parents if parent in imported.parents)
            source = folder / importer.relative_to(folder).parts[0]
            target = folder / imported.relative_to(folder).parts[0]
            graphs[folder][source].add(target)
            examples[source, target] = f"{importer.relative_to(folder)} → {imported.relative_to(folder)}"

    found = []
    for folder, graph in graphs.items():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            ring = error.args[1][::-1]
            steps = [examples[step] for step in zip(ring, ring[1:], strict=False)]
            found.append(f"{folder}: {', '.join(steps)}")
    return found


def repository_cycles() -> list[str]:
    found = cycles(typescript_imports(ROOT / "www/src"))
    for crate_root in CRATE_ROOTS:
        found += cycles(rust_imports(ROOT / crate_root))
    return found


if __name__ == "__main__":
    sys.exit("\n".join(repository_cycles()) or None)
