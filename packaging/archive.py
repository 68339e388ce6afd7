"""Repacks each wheel's binary for people with no Python: python3 packaging/archive.py FOLDER

Beside each wheel in the folder it writes an archive with the binary, its man page and the licences. The binary must run
on this machine, since it writes its own man page.
"""

import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path, PurePosixPath


def repack(wheel: Path) -> str:
    name, version, _, _, platforms = wheel.stem.split("-")
    platform = platforms.split(".")[0]
    title = f"{name}-{version}-{platform}"

    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(wheel) as contents:
        folder = Path(scratch) / title
        folder.mkdir()
        for member in map(PurePosixPath, contents.namelist()):
            if member.parent.name in ("scripts", "licenses"):
                (folder / member.name).write_bytes(contents.read(str(member)))
        if not (folder / "LICENSE-THIRD-PARTY").exists():
            sys.exit(f"{wheel} has no LICENSE-THIRD-PARTY: run packaging/notices.py before maturin")

        is_for_windows = platform.startswith("win")
        if not is_for_windows:
            binary = folder / name
            binary.chmod(0o755)
            page = subprocess.run([binary, "man"], stdout=subprocess.PIPE, check=True).stdout
            (folder / f"{name}.1").write_bytes(page)
        return shutil.make_archive(str(wheel.parent / title), "zip" if is_for_windows else "gztar", scratch, title)


def main() -> None:
    wheels = sorted(Path(sys.argv[1]).glob("*.whl")) if len(sys.argv) == 2 else []
    if not wheels:
        sys.exit(__doc__)
    for wheel in wheels:
        print(repack(wheel))


if __name__ == "__main__":
    main()
