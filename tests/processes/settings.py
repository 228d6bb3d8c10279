"""The product's settings for a real process, with a clock that the test can move."""

import os
import socket
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.utils import timezone

from fishmon.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

_offset = Path(os.environ["TEST_CLOCK_FILE"])
timezone.now = lambda: datetime.now(UTC) + timedelta(seconds=float(_offset.read_text()))

# A process on another machine cannot tell that a holder has died, and must wait out its lease.
if _machine := os.environ.get("TEST_MACHINE"):
    socket.gethostname = lambda: _machine
