"""Reading the settings that are easy to get wrong, and saying what is wrong with them."""

import os
from typing import Any, NoReturn
from urllib.parse import SplitResult, unquote, urlsplit

_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}


def _refuse(name: str, expected: str) -> NoReturn:
    # The value is left out, since it may hold a password.
    raise SystemExit(f"{name} is not understood. It should be {expected}.")


def url_setting(name: str, schemes: tuple[str, ...], example: str) -> SplitResult | None:
    text = os.environ.get(name, "").strip()
    if not text:
        return None
    expected = f"like {example}, with any special characters in a password percent-encoded"
    try:
        url = urlsplit(text)
        _ = url.port
    except ValueError:
        _refuse(name, expected)
    may_be_local = url.scheme.startswith(("postgres", "sqlite"))
    if url.scheme not in schemes or not (url.hostname or may_be_local):
        _refuse(name, expected)
    return url


def number_setting(name: str, default: float, most: float) -> float:
    try:
        number = float(os.environ.get(name) or default)
    except ValueError:
        number = 0
    if not 0 < number <= most:
        _refuse(name, f"a number above 0, and at most {most:g}")
    return number


def mail_server() -> dict[str, Any] | None:
    url = url_setting("EMAIL_URL", tuple(_MAIL_PORTS), "smtp+tls://user:password@host:587")
    if url is None:
        return None
    return {
        "url": url.geturl(),
        "host": url.hostname,
        "port": url.port or _MAIL_PORTS[url.scheme],
        "user": unquote(url.username or ""),
        "password": unquote(url.password or ""),
        "tls": url.scheme == "smtp+tls",
        "ssl": url.scheme == "smtp+ssl",
    }
