"""Naming the process that holds a lease, so that a neighbour can tell when it has died."""

import hashlib
import os
import secrets
import socket
from contextlib import suppress
from functools import cache
from pathlib import Path


@cache
def _machine() -> str:
    """Equal only for processes that share their process ids, which containers do not."""
    parts = [socket.gethostname()]
    with suppress(OSError):
        parts.append(Path("/proc/sys/kernel/random/boot_id").read_text())
        parts.append(str(Path("/proc/self/ns/pid").readlink()))
    return hashlib.sha256("|".join(parts).encode()).hexdigest()[:16]


def new_holder() -> str:
    return f"{_machine()}:{os.getpid()}:{secrets.token_hex(8)}"


def has_died(holder: str) -> bool:
    """True only when that is certain. Otherwise the lease is left to run out."""
    machine, _, rest = holder.partition(":")
    if os.name != "posix" or machine != _machine():
        return False
    try:
        os.kill(int(rest.partition(":")[0]), 0)
    except ProcessLookupError:
        return True
    except PermissionError:
        pass  # alive, under another user
    return False
