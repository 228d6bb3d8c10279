"""Every route, as every role. `expect.py` says how to state what should happen."""

import re

import pytest
from django.conf import settings
from django.core.cache import cache
from django.db import connection, transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.access.expect import EVERYONE, FISHER, MEMBERS, NOBODY, Route
from tests.access.leaks import leaks
from tests.access.world import CHOSEN, FILES, World, routes_in

WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) "(?!django_session|axes_)(\w+)')


def route_names(resolver, namespace=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from route_names(entry, f"{entry.namespace}:" if entry.namespace else namespace)
        else:
            yield namespace + (entry.name or str(entry.pattern))


def visit(client, session, method, url, data):
    """The response, its body and the tables written to. Whatever was stored is undone."""
    client.cookies.clear()
    written = set()
    if session:
        client.cookies[settings.SESSION_COOKIE_NAME] = session

    def note_writes(execute, sql, *rest):
        written.update(found[1] for found in WRITE.findall(sql))
        return execute(sql, *rest)

    options = {"content_type": "application/json"} if url.startswith("/api/v1/") else {}
    with transaction.atomic(), connection.execute_wrapper(note_writes):
        send = getattr(client, method)
        response = send(url) if method == "get" else send(url, data, **options)
        body = response.getvalue()
        transaction.set_rollback(True)
    return response, body, written


def is_refusal(response):
    to_sign_in = response.get("Location", "").startswith(reverse("accounts:sign_in") + "?next=")
    to_admin_sign_in = response.get("Location", "").startswith("/admin/login/")
    return response.status_code in (401, 403, 404, 405) or to_sign_in or to_admin_sign_in


def faults_of(route, method, role, response, body, written):
    allowed, status = getattr(route, method), response.status_code
    if status >= 500:
        yield f"server error {response.exc_info[1]!r}" if response.exc_info else "server error"
    elif allowed is None and role in route.get:
        if written:
            yield f"wrote to {sorted(written)}, but no `post` is stated"
    elif role in (allowed or NOBODY):
        if is_refusal(response) or (method == "get" and status >= 400):
            yield f"refused with {status}"
    elif not is_refusal(response):
        yield f"let in with {status}"
    elif written:
        yield f"refused, but wrote to {sorted(written)}"
    if shown := leaks(body, role):
        yield f"shows {shown}"


def walk(world, routes):
    sessions = {role: world.session_of(role) for role in sorted(EVERYONE)}
    client = Client(raise_request_exception=False)
    for route in routes:
        url, faults = world.url(route), {}
        in_api = url.startswith("/api/v1/") and route.name.endswith("-detail")
        for method in ("get", "post", "patch", "delete") if in_api else ("get", "post"):
            # Where no `post` is stated, one reader is enough to show that it stores nothing.
            spared = sorted(route.get)[1:] if method == "post" and route.post is None else ()
            for role in sorted(EVERYONE.difference(spared)):
                outcome = visit(client, sessions[role], method, url, world.fill(route.data))
                for fault in faults_of(route, method, role, *outcome):
                    faults.setdefault(f"{method.upper()} {url}: {fault}", []).append(role)
        yield from (f"{route.name} {fault} ({', '.join(who)})" for fault, who in faults.items())


def test_every_route_has_a_stated_expectation():
    stated = {route.name for file in FILES for route in routes_in(file)}
    routed = set(route_names(get_resolver()))
    assert not sorted(routed - stated), "State who may use these in tests/access/routes/"
    assert not sorted(stated - routed), "These are stated, but not routed"


@pytest.mark.sqlite_only
def test_every_route_lets_in_only_those_stated_and_shows_no_rivals_figures(small, cast, settings):
    settings.API_REQUESTS_PER_MINUTE = 100_000
    faults = list(walk(World(small, cast), [r for file in CHOSEN for r in routes_in(file)]))
    cache.clear()  # of the requests counted towards rate limits
    assert not faults, "\n".join(faults)


def test_the_walk_notices_a_wrong_expectation(small, cast):
    too_few, too_many = Route("api:root", get=FISHER), Route("api:tokens", get=EVERYONE)
    faults = "\n".join(walk(World(small, cast, files=[]), [too_few, too_many]))
    assert "let in with 200" in faults
    assert "refused with 302 (anonymous)" in faults


def test_a_vessels_name_or_weight_is_a_leak_to_all_but_its_keepers():
    for body in (b"<td>N-002</td>", b"7,649 kg", b"catch,8.649,t", b'{"kg": 7649.0}'):
        assert {role for role in MEMBERS if not leaks(body, role)} == {"rival", "north_officer"}
