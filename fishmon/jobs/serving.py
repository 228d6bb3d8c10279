"""The site on waitress, with the scheduler beside it when there is no Redis."""

import ipaddress
import logging
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import get_resolver
from waitress import create_server  # type: ignore[import-untyped]

from fishmon.core.errors import Refused
from fishmon.jobs.scheduler import Scheduler

_EVERY_ADDRESS = ("0.0.0.0", "::")


def serve(
    *, host: str = "127.0.0.1", port: int = 8000, on_ready: Callable[[str], None] | None = None
) -> None:
    """Serve until interrupted. Port 0 takes any free port. `on_ready` is given the site's URL."""
    listener = _listen(host, port)
    _adopt_address(host, listener.getsockname()[1])
    server = create_server(
        get_wsgi_application(),
        sockets=[listener],
        threads=settings.WEB_THREADS,
        connection_limit=500,
        max_request_body_size=200_000_000,  # twice the largest upload, which gets a kinder answer
        asyncore_use_poll=True,
        ident="Fishmon",
        **_proxy_options(listener),
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is normal
    _ = get_resolver().url_patterns  # loaded now, so that the first visitor does not wait
    connection.close()
    scheduler = None if settings.REDIS_URL else Scheduler()
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        if scheduler:
            scheduler.start()
        (on_ready or _announce)(settings.SITE_URL)
        server.run()
    finally:
        if scheduler:
            scheduler.stop()
        server.close()


def _announce(url: str) -> None:
    print(f"Fishmon is at {url}/  (Ctrl-C stops it)", flush=True)
    if settings.REDIS_URL:
        print("Scheduled work is left to Celery beat and its workers.", flush=True)
    if not settings.EMAIL_URL:
        print(f"EMAIL_URL is not set, so mail is written to {settings.MAIL_DIR}", flush=True)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, OverflowError) as error:
        code = getattr(error, "errno", None) or 0
        cause = os.strerror(code) if code > 0 else str(error)
        raise Refused(
            f"Cannot listen on {host}, port {port}: {cause}. Choose another --host or --port."
        ) from error


def _adopt_address(host: str, port: int) -> None:
    """With no public address set, links in mail point at the address being served."""
    if settings.SITE_URL_IS_SET:
        return
    name = socket.gethostname() if host in _EVERY_ADDRESS else host
    name = f"[{name}]" if ":" in name else name
    settings.SITE_URL = f"http://{name}:{port}"
    # On a station's own network, phones reach the laptop by whatever address it has today.
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "*" if host in _EVERY_ADDRESS else name]


def _proxy_options(listener: socket.socket) -> dict[str, Any]:
    """Waitress speaks only HTTP, so an https address means that a proxy stands in front."""
    if not settings.SITE_URL.startswith("https:"):
        return {}
    only_local = ipaddress.ip_address(listener.getsockname()[0]).is_loopback
    trusted = "*" if only_local else settings.TRUSTED_PROXY
    if not trusted:
        return {"url_scheme": "https"}
    return {
        "url_scheme": "https",
        "trusted_proxy": trusted,
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }
