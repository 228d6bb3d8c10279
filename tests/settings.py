"""The product's own settings, pointed at a scratch folder and away from any real service."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="fishmon-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
for _name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "FISHMON_SITE_URL"):
    os.environ.pop(_name, None)
os.environ["FISHMON_DATA_DIR"] = _scratch
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"  # Playwright keeps an event loop running

from fishmon.settings import *  # noqa: E402, F403
from fishmon.settings import DATABASES  # noqa: E402

# A file, so that the live server's threads have connections of their own.
DATABASES["default"]["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
