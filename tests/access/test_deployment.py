import os
import subprocess
import sys
from pathlib import Path


def test_the_deployment_checks_are_clean_on_an_https_site(tmp_path):
    environment = {
        "PATH": os.environ["PATH"],
        "FISHMON_DATA_DIR": str(tmp_path),
        "FISHMON_SITE_URL": "https://fishmon.example.org",
    }
    done = subprocess.run(
        [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"],
        cwd=Path(__file__).parents[2],
        env=environment,
        capture_output=True,
        text=True,
    )
    assert "no issues (0 silenced)" in done.stdout, done.stderr
