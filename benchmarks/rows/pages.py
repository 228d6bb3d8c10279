"""The dashboard, the review queue and the return form, at the large size against the usual."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from assessments.delivery.dispatching import dispatch_bulletins
from benchmarks.lake import LAST_MONTH
from benchmarks.measuring import cost_of
from benchmarks.people import signed_in
from benchmarks.report import Finding, at_most, equal
from benchmarks.sites import LABELS, Bench, Site
from fishmon.accounts.actors import SYSTEM
from fishmon.registry.models import Fishery

REQUESTS = 100


@dataclass(frozen=True)
class Page:
    queries: int
    median_ms: float
    slow_ms: float  # the 95th percentile
    megabytes: float

    def __str__(self) -> str:
        return (
            f"{self.queries} queries, median {self.median_ms:.0f} CPU ms, "
            f"95th percentile {self.slow_ms:.0f} CPU ms, {self.megabytes:.0f} MB"
        )


def measure(bench: Bench) -> Iterator[Finding]:
    for database in bench.databases:
        usual = _visit(bench.site(database, bench.vessels))
        large = _visit(bench.site(database, 10 * bench.vessels)) if bench.large else {}
        for name, page in usual.items():
            work = f"{name}, {LABELS[database]}"
            if not large:
                yield Finding(f"{work} (its targets need --large)", {"Usual": page}, [])
                continue
            checks = [
                equal(large[name].queries, page.queries, "queries"),
                at_most(2, large[name].slow_ms / page.slow_ms, "the 95th percentile"),
            ]
            yield Finding(work, {"Large": large[name], "Usual": page}, checks)


def _visit(site: Site) -> dict[str, Page]:
    site.call(_issue_bulletin)
    return site.call(_pages)


def _issue_bulletin() -> None:
    """Managers see a run once it has been issued."""
    dispatch_bulletins(actor=SYSTEM, run=Fishery.objects.get().runs.get())


def _pages() -> dict[str, Page]:
    fishery = Fishery.objects.get()
    filed = fishery.returns.filter(month=LAST_MONTH, current__nights_fished__gt=0).earliest("pk")
    manager = signed_in("manager", fishery, "manager")
    officer = signed_in("officer", fishery, "officer", authority=fishery.authorities.first())
    fisher = signed_in("fisher", fishery, "fisher", operator=filed.licence.operator)
    form = reverse("filing:month", args=[fishery.slug, filed.vessel_id, LAST_MONTH])
    return {
        "Return form": _page(fisher, form, b"catch-28-"),
        "Review queue": _page(officer, reverse("review:queue", args=[fishery.slug]), b'"ticked"'),
        "Dashboard": _page(manager, reverse("dashboards:fishery", args=[fishery.slug]), b"<svg"),
    }


def _page(client: Client, path: str, sign_of_content: bytes) -> Page:
    def get() -> None:
        response = client.get(path)
        if response.status_code != 200 or sign_of_content not in response.content:
            raise RuntimeError(f"{path} is not the page meant (status {response.status_code}).")

    get()  # the first loads templates, and unpacks the run
    with CaptureQueriesContext(connection) as queries:
        get()
    count, costs = len(queries), [cost_of(get) for _ in range(REQUESTS)]
    median, slow = np.percentile([1000 * cost.cpu_seconds for cost in costs], [50, 95])
    return Page(count, median, slow, costs[-1].megabytes)
