import json
import socket
from contextlib import closing
from http.client import HTTPConnection

import pytest

from tests.processes.installation import finish

pytestmark = pytest.mark.processes


def get(server, path, **headers):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request(
            "GET", path, headers={k.replace("_", "-"): v for k, v in headers.items()}
        )
        answer = connection.getresponse()
        return answer.status, answer.headers, answer.read()


def test_behind_an_https_proxy(install):
    site = install("sqlite")
    site.environment["FISHMON_SITE_URL"] = "https://lake.example.org"
    server = site.serve()
    proxied = {"Host": "lake.example.org", "X_Forwarded_For": "192.0.2.7"}
    status, headers, _ = get(server, "/sign-in/", **proxied, X_Forwarded_Proto="https")
    assert status == 200
    assert "Secure" in headers["Set-Cookie"] and headers["Strict-Transport-Security"]
    status, headers, _ = get(server, "/sign-in/", **proxied, X_Forwarded_Proto="http")
    assert (status, headers["Location"]) == (301, "https://lake.example.org/sign-in/")
    assert get(server, "/sign-in/", **proxied)[0] == 200  # no loop if the proxy does not say
    assert get(server, "/sign-in/", Host="other.example.org")[0] == 400
    assert get(server, "/healthz")[0] == 200


def test_healthz_fails_while_the_database_is_away_and_then_recovers(install, postgres):
    site = install("postgresql")
    server = site.serve()
    postgres.execute(f"ALTER DATABASE {site.database} ALLOW_CONNECTIONS false")
    postgres.execute(
        f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{site.database}'"
    )
    status, _, body = get(server, "/healthz")
    assert (status, json.loads(body)["database"]) == (503, "unavailable")
    postgres.execute(f"ALTER DATABASE {site.database} ALLOW_CONNECTIONS true")
    assert get(server, "/healthz")[0] == 200


def test_mistakes_in_setting_up_are_told_plainly(install):
    empty, site = install("sqlite", empty=True), install("sqlite")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        told = {
            "Run `fishmon migrate` first": empty.start("fishmon", "due"),
            "Choose another --host or --port": site.start(
                "fishmon", "serve", "--port", taken.getsockname()[1]
            ),
            "EMAIL_URL is not understood": site.start("fishmon", "due", EMAIL_URL="mail:25"),
        }
        for words, process in told.items():
            [line] = finish(process, status=1).splitlines()
            assert words in line
