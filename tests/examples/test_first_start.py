"""The whole first start, from a wheel, away from the checkout."""

import http.cookiejar
import os
import re
import subprocess
import sys
import urllib.parse
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.cycle import pdf_pages

ROOT = Path(__file__).parents[2]


@contextmanager
def started(folder):
    """What `fishmon start` prints, while it serves."""
    env = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    env |= {"PYTHONPATH": str(folder / "site"), "FISHMON_DATA_DIR": str(folder / "data")}
    for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
        env.pop(name, None)
    command = [sys.executable, folder / "site/bin/fishmon", "start", "--port", "0"]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, cwd=folder, env=env, **options) as server:
        try:
            output = ""
            while "Fishmon is at" not in output and (line := server.stdout.readline()):
                output += line
            assert "Fishmon is at" in output and "Traceback" not in output, output
            yield output
        finally:
            server.terminate()


def signed_in(output, name):
    url = re.search(r"http://127.0.0.1:\d+", output)[0]
    cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)

    def fetch(path, **form):
        data = urllib.parse.urlencode(form).encode() if form else None
        with browser.open(url + path, data, timeout=120) as response:
            return response.read().decode()

    token = re.search(r'name="csrfmiddlewaretoken" value="([^"]+)"', fetch("/sign-in/"))[1]
    password = re.search(r"password: +(\S+)", output)[1]
    fetch("/sign-in/", username=name, password=password, csrfmiddlewaretoken=token)
    return fetch


@pytest.mark.processes
def test_an_installed_wheel_loads_the_demo_once_and_serves_it(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile"]
    target = ["--target", tmp_path / "site", *tmp_path.glob("*.whl")]
    subprocess.run([*install, *target], check=True, capture_output=True)

    with started(tmp_path) as first:
        pdfs = {Path(path).name: Path(path) for path in re.findall(r"\S+\.pdf", first)}
        for code in ("ZW", "ZM"):
            assert "13,573 t" in pdf_pages(pdfs[f"kariba-1983-12-{code}.pdf"].read_bytes())[0]
        simulated = next(path for name, path in pdfs.items() if name.endswith("-N.pdf"))
        assert 4 <= len(pdf_pages(simulated.read_bytes())) <= 8
        assert simulated.stat().st_size < 500_000
        manager = signed_in(first, "demo-manager")
        assert "Zambia" in manager("/fisheries/kariba/bulletins/")
        assert 'class="map"' in manager("/fisheries/simulated/dashboard/")
        assert "--ink" in manager("/static/fishmon/site.css")
        assert "N-0" in signed_in(first, "demo-officer")("/fisheries/simulated/review/")
        assert "Simulated data" in signed_in(first, "demo-fisher")("/")
    with started(tmp_path) as second:
        assert "Loading" in first and "Loading" not in second
        assert re.findall(r"\S+\.pdf|password.*", second) == re.findall(
            r"\S+\.pdf|password.*", first
        )
    assert len(list((tmp_path / "data").rglob("*.pdf"))) == len(pdfs)
