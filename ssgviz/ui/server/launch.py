"""Starts the server."""

import socket
import threading
import time
import webbrowser
from pathlib import Path

from ssgviz.model.errors import InputError
from ssgviz.storage.openings import Opening, offer

_PORTS = range(8501, 8601)


def app_folder() -> Path:
    """Where app.py is: in a checkout, beside the package; in a wheel, inside it."""
    package = Path(__file__).parents[2]
    return package.parent if (package.parent / "pages" / "reductions.py").exists() else package / "_app"


def serve(host: str, port: int | None, open_browser: bool, opening: Opening | None = None) -> None:
    """Run the app until it is stopped. With `opening`, the address printed and opened leads to that."""
    port = _free_port(host, _PORTS if port is None else range(port, port + 1))
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://[{local}]:{port}" if ":" in local else f"http://{local}:{port}"
    url += f"/{offer(opening)}" if opening else ""
    threading.Thread(target=_announce, args=(local, port, url, open_browser), daemon=True).start()

    from streamlit.web import cli

    options = [
        f"--server.address={host}",
        f"--server.port={port}",
        "--browser.gatherUsageStats=false",
        "--logger.hideWelcomeMessage=true",  # which would look up this machine's public address
    ]
    cli.main(["run", str(app_folder() / "server.py"), *options], prog_name="streamlit", standalone_mode=False)


def _free_port(host: str, ports: range) -> int:
    for port in ports:
        if not 0 < port < 65536:
            raise InputError(f"The port is {port}; it must be from 1 to 65535.")
        try:
            socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            ).close()
            return port
        except OSError as error:
            reason = (error.strerror or "").partition(" (")[0]
    raise InputError(
        f"Cannot listen on {host}, port {ports[0]}: {reason}. Choose another with --host or --port."
    )


def _announce(host: str, port: int, url: str, open_browser: bool) -> None:
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    print(f"ssgviz is at {url} (Ctrl+C stops it)", flush=True)
    if open_browser:
        webbrowser.open(url)
