"""Fifty clients sending returns to a real server, against a bare view on the same server."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlencode

import numpy as np
from django.db import transaction
from django.db.models import Count, Sum
from django.urls import reverse

from benchmarks.lake import LAST_MONTH
from benchmarks.people import signed_in
from benchmarks.report import Finding, at_least, equal
from benchmarks.sites import LABELS, Bench
from fishmon.core.months import add_months
from fishmon.registry.models import Fishery, Licence
from fishmon.returns.models import Catch
from tests.support.services import free_port

CLIENTS, RETURNS, NIGHTS, ROUNDS = 50, 600, 22, 3
MONTHS = {"Fishmon": add_months(LAST_MONTH, 1), "Bare view": add_months(LAST_MONTH, 2)}
TOKEN = "t" * 32
SERVE = "from benchmarks.bare_site import serve_with_bare_view as serve; serve({port})"


@dataclass(frozen=True)
class Post:
    path: str
    session: str
    form: str


def measure(bench: Bench) -> Iterator[Finding]:
    for database in bench.databases:
        with bench.scratch(database, copy_of=bench.site(database, bench.vessels)) as site:
            posts, port = site.call(_posts), free_port()
            command = ["fishmon", "shell", "--no-imports", "-c", SERVE.format(port=port)]
            with site.running(command, bench.redis_url, ready="Fishmon is at"):
                seconds, errors = _send_all(port, posts)
                with closing(HTTPConnection("127.0.0.1", port)) as connection:
                    connection.request("GET", "/memory/")
                    megabytes = float(connection.getresponse().read())
            ours, bare = site.call(_stored)
        rates = {side: len(posts[side]) / seconds[side] for side in posts}
        sides = {side: f"{rate:.0f} returns a second" for side, rate in rates.items()}
        checks = [
            at_least(1 / 3, rates["Fishmon"] / rates["Bare view"], "the rate"),
            equal(errors, 0, "errors"),
            equal(ours, bare, "stored"),
        ]
        work = f"Submitting, {CLIENTS} clients at once, {LABELS[database]}"
        yield Finding(work, {**sides, "Server": f"{megabytes:.0f} MB"}, checks)


def _send_all(port: int, posts: dict[str, list[Post]]) -> tuple[dict[str, float], int]:
    """The sides take turns, so that a busy machine slows both."""
    seconds, errors = dict.fromkeys(posts, 0.0), 0
    with ThreadPoolExecutor(CLIENTS) as clients:
        for turn in range(ROUNDS):
            for side, own in posts.items():
                start = time.perf_counter()
                errors += sum(clients.map(lambda post: not _send(port, post), own[turn::ROUNDS]))
                seconds[side] += time.perf_counter() - start
    return seconds, errors


def _send(port: int, post: Post) -> bool:
    headers = {
        "Cookie": f"sessionid={post.session}; csrftoken={TOKEN}",
        "Content-Type": "application/x-www-form-urlencoded",
    }
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
            connection.request("POST", post.path, post.form, headers)
            answer = connection.getresponse()
            return answer.status == 302 and "/receipts/" in answer.headers["Location"]
    except (OSError, HTTPException):
        return False


@transaction.atomic
def _posts() -> dict[str, list[Post]]:
    fishery, random = Fishery.objects.get(), np.random.default_rng(1)
    species = fishery.species.earliest("pk").pk
    posts: dict[str, list[Post]] = {side: [] for side in MONTHS}
    for licence in Licence.objects.filter(valid_to=None).order_by("pk")[:RETURNS]:
        client = signed_in(f"fisher-{licence.pk}", fishery, "fisher", operator=licence.operator)
        catches = enumerate(random.gamma(4, 40, NIGHTS).round(1), 1)
        form = {f"catch-{day}-{species}": kg for day, kg in catches}
        form |= {"step": "send", "key": f"key-{licence.pk}", "csrfmiddlewaretoken": TOKEN}
        vessel, (ours, bare) = licence.vessel_id, MONTHS.values()
        paths = (
            reverse("filing:month", args=[fishery.slug, vessel, ours]),
            f"/bare/{fishery.pk}/{vessel}/{licence.pk}/{bare:%Y-%m}/",
        )
        for side, path in zip(MONTHS, paths, strict=True):
            posts[side].append(Post(path, client.session.session_key, urlencode(form)))
    return posts


def _stored() -> list[str]:
    found = []
    for month in MONTHS.values():
        catches = Catch.objects.filter(version__monthly_return__month=month)
        sums = catches.aggregate(count=Count("day"), mg=Sum("wet_mg", default=0))
        found.append(f"{sums['count']:,} catches of {int(sums['mg']) / 1e6:,.1f} kg")
    return found
