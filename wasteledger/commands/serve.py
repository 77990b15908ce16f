"""Bring the database up to date, and serve the application."""

import argparse
import os
import signal
import socket
import sys
from collections.abc import Callable

from wasteledger import startup
from wasteledger.startup import CommandError

EVERY_INTERFACE = {"0.0.0.0", "::"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="add an inventory of invented data")
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument(
        "--port", type=_port, default=startup.DEFAULT_PORT, help="default: %(default)s"
    )


def run(args: argparse.Namespace) -> int:
    host = _answer_to(args.host)
    startup.set_up_django()
    # First, so that a second server started by mistake changes nothing under the first.
    serve_forever = _listen(args.host, args.port)
    startup.migrate()

    from django.conf import settings
    from django.db import connections

    from accounts.services import first_owner
    from inventory.services.background import start_background
    from inventory.services.editing.demo import install_demo
    from inventory.services.results.recompute import outdate_other_engines

    outdate_other_engines()
    if args.demo:
        install_demo(first_owner.first_organisation())
    owner_path = first_owner.issue_link()
    connections.close_all()
    start_background()

    url = startup.site_url(host, args.port)
    lines = [f"Wasteledger is serving at {url}/", f"Its data folder is {settings.DATA_DIR}"]
    if owner_path:
        lines += ["", "Create the first account with this link, which works once:"]
        lines += [f"  {url}{owner_path}", ""]
    print("\n".join(lines), flush=True)

    # A container's first process ignores SIGTERM unless it has a handler.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    serve_forever()
    return 0


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"{text} is not a port number between 1 and 65535")
    return int(text)


def _answer_to(host: str) -> str:
    """Allow the names that `host` is reached by, and return the one to print in links."""
    if host in EVERY_INTERFACE:
        names = ["localhost", socket.gethostname()]
    else:
        names = [f"[{host}]" if ":" in host else host]
    os.environ["WASTELEDGER_HOSTS"] = " ".join([os.environ.get("WASTELEDGER_HOSTS", ""), *names])
    return names[0]


def _listen(host: str, port: int) -> Callable[[], None]:
    from django.conf import settings
    from waitress.server import create_server

    from wasteledger.wsgi import application

    try:
        server = create_server(
            application,
            host=host,
            port=port,
            ident="wasteledger",
            threads=8,
            connection_limit=400,
            asyncore_use_poll=True,
            # Above our own limit, so that a file that is merely too large gets our message.
            max_request_body_size=4 * settings.MAX_UPLOAD_BYTES,
            clear_untrusted_proxy_headers=not settings.BEHIND_TLS_PROXY,
        )
    except (OSError, ValueError) as error:
        raise CommandError(
            f"Cannot listen on {host}, port {port} ({error}). Choose another --host or --port."
        ) from error
    return server.run
