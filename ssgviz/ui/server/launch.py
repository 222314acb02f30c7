"""Starts the server."""

import ipaddress
import socket
import threading
import time
import webbrowser
from pathlib import Path

import psutil

from ssgviz.model.errors import InputError
from ssgviz.storage.openings import Opening, offer

_PORTS = range(8501, 8601)
_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def app_folder() -> Path:
    """Where app.py is: in a checkout, beside the package; in a wheel, inside it."""
    package = Path(__file__).parents[2]
    return package.parent if (package.parent / "pages" / "reductions.py").exists() else package / "_app"


def serve(host: str, port: int | None, open_browser: bool, opening: Opening | None = None) -> None:
    """Run the app until it is stopped. With `opening`, the address printed and opened leads to that."""
    port = _free_port(host, _PORTS if port is None else range(port, port + 1))
    page = offer(opening) if opening else ""
    threading.Thread(target=_announce, args=(host, port, page, open_browser), daemon=True).start()

    from streamlit.web import cli

    options = [
        f"--server.address={host}",
        f"--server.port={port}",
        "--browser.gatherUsageStats=false",
        "--logger.hideWelcomeMessage=true",  # which would look up this machine's public address
    ]
    cli.main(["run", str(app_folder() / "server.py"), *options], prog_name="streamlit", standalone_mode=False)


def _family(host: str) -> socket.AddressFamily:
    return socket.AF_INET6 if ":" in host else socket.AF_INET


def _free_port(host: str, ports: range) -> int:
    for port in ports:
        if not 0 < port < 65536:
            raise InputError(f"The port is {port}; it must be from 1 to 65535.")
        try:
            socket.create_server((host, port), family=_family(host)).close()
            return port
        except OSError as error:
            reason = (error.strerror or "").partition(" (")[0]
    raise InputError(
        f"Cannot listen on {host}, port {ports[0]}: {reason}. Choose another with --host or --port."
    )


def _network_addresses(family: socket.AddressFamily) -> list[str]:
    """This machine's addresses that others may reach, those of bridges and containers last."""
    cards, found = psutil.net_if_stats(), []
    for card, addresses in psutil.net_if_addrs().items():
        virtual = card.lower().startswith(
            ("docker", "br", "veth", "virbr", "vmnet", "vmware", "vbox", "utun")
        )
        for each in addresses:
            if each.family == family and card in cards and cards[card].isup:
                address = ipaddress.ip_address(each.address)
                if not address.is_loopback and not address.is_link_local:
                    found.append((virtual, each.address))
    return [address for _, address in sorted(found, key=lambda pair: pair[0])]


def welcome(host: str, port: int, base: str, page: str = "") -> tuple[str, str]:
    """The address to open, and the text that announces it.

    A link takes its address from the page it is made on, so a server for others opens at one they can reach.
    """

    def url(name: str) -> str:
        return f"http://{f'[{name}]' if ':' in name else name}:{port}{base if page else base.rstrip('/')}"

    shared = _network_addresses(_family(host)) if host in _LOOPBACK else []
    first, *others = *shared, _LOOPBACK.get(host, host)
    lines = [f"ssgviz is at {url(first)}{page} (Ctrl+C stops it)"]
    if shared:
        lines.append("Make links from an address that your students can reach. It is also at:")
        lines += [f"  {url(name)}" + " (this machine only)" * (name not in shared) for name in others]
    elif host in _LOOPBACK:
        lines.append("This machine has no network address just now, so nobody else can connect.")
    return url(first) + page, "\n".join(lines)


def _announce(host: str, port: int, page: str, open_browser: bool) -> None:
    while True:
        try:
            socket.create_connection((_LOOPBACK.get(host, host), port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    # Streamlit has read its configuration by now.
    from ssgviz.ui.server.index_page import base_path

    url, text = welcome(host, port, base_path(), page)
    print(text, flush=True)
    if open_browser:
        webbrowser.open(url)
