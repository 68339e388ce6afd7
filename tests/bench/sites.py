"""Real documentation sites, served by nginx on loopback."""

import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

PYTHON_DOCS = Path("/usr/share/doc/python3.11/html")
POSTGRES_DOCS = Path("/usr/share/doc/postgresql-doc-15/html")

CONFIGURATION = """
daemon off; master_process off; pid {scratch}/pid; error_log {scratch}/errors;
events {{}}
http {{
    access_log off; sendfile on; keepalive_requests 1000000;
    types {{ text/html html; text/css css; text/plain txt; }}
    default_type application/octet-stream;
    client_body_temp_path {scratch}; proxy_temp_path {scratch}; fastcgi_temp_path {scratch};
    uwsgi_temp_path {scratch}; scgi_temp_path {scratch};
    server {{ listen 127.0.0.1:{port} {listen}; root {root}; {extra} }}
}}
"""


def rust_docs() -> Path:
    sysroot = subprocess.run(["rustc", "--print", "sysroot"], capture_output=True, text=True, check=True)
    return Path(sysroot.stdout.strip()) / "share/doc/rust/html"


@contextmanager
def serve(root: Path, listen: str = "", extra: str = "") -> Iterator[str]:
    """Serves a folder, and gives its URL without a slash at the end."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as scratch:
        configuration = Path(scratch) / "nginx.conf"
        configuration.write_text(
            CONFIGURATION.format(scratch=scratch, port=port, root=root, listen=listen, extra=extra)
        )
        with subprocess.Popen(["/usr/sbin/nginx", "-e", "stderr", "-c", configuration]) as nginx:
            try:
                wait_for(port)
                yield f"{'https' if 'ssl' in listen else 'http'}://127.0.0.1:{port}"
            finally:
                nginx.terminate()


def wait_for(port: int) -> None:
    for _ in range(200):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.025)
    raise TimeoutError("nginx did not start")


def wget(url: str, folder: Path, *flags: str) -> set[str]:
    """Mirrors what <a> links reach from `url`, and gives the HTML pages' paths."""
    command = ["wget", "-q", "-r", "-l", "inf", "-nH", "--no-proxy", "--follow-tags=a", "-P", str(folder)]
    done = subprocess.run([*command, *flags, url], check=False)
    # 8 says that some link was broken.
    if done.returncode not in (0, 8):
        raise RuntimeError(f"wget failed with status {done.returncode}")
    return {f"/{page.relative_to(folder)}" for page in folder.rglob("*.html") if page.is_file()}
