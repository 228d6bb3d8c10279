"""The product's own settings, pointed at a scratch folder and away from any real service."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="fishmon-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
_on_postgresql = os.environ.get("FISHMON_TEST_DATABASE") == "postgresql"
for _name in list(os.environ):
    if _name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL") or _name.startswith("FISHMON_"):
        del os.environ[_name]
os.environ["FISHMON_DATA_DIR"] = _scratch
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"  # Playwright keeps an event loop running

from fishmon.settings import *  # noqa: E402, F403
from fishmon.settings import DATABASES  # noqa: E402

if _on_postgresql:
    DATABASES["default"] = {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": "postgres",
        "USER": "fishmon",
        "HOST": _scratch,  # nothing listens here; conftest.py supplies the throwaway server
    }
else:
    # A file, so that the live server's threads have connections of their own.
    DATABASES["default"]["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would list all the static files first
