"""No two files or folders import each other."""

import imports


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


def test_the_repository_has_no_import_cycle():
    assert imports.repository_cycles() == []


def test_a_cycle_between_folders_is_found_through_re_exports(tmp_path):
    files = {
        "lib.rs": "mod graph;\nmod solve;\npub use graph::View;",
        "graph/mod.rs": "mod rows;\nmod view;\npub use view::View;",
        "graph/rows.rs": "fn total() { crate::solve::sum() }",
        "graph/view.rs": "pub struct View;",
        "solve.rs": "use crate::{View, graph};\npub fn sum() {}",
    }
    write(tmp_path, files)
    [cycle] = imports.cycles(imports.rust_imports(tmp_path / "lib.rs"))
    assert "graph/rows.rs → solve.rs" in cycle
    assert "solve.rs → graph/view.rs" in cycle

    write(tmp_path, {"graph/rows.rs": "// Not crate::solve::sum, which is slower."})
    assert imports.cycles(imports.rust_imports(tmp_path / "lib.rs")) == []


def test_a_cycle_of_typescript_types_is_found(tmp_path):
    files = {
        "app.tsx": 'import { Header } from "./views/header.tsx";',
        "views/header.tsx": 'import type { Source } from "../app";',
    }
    write(tmp_path, files)
    assert len(imports.cycles(imports.typescript_imports(tmp_path))) == 1
