"""Fishers, a cycle and a large import, all at once."""

import csv
import io
import json
import random
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest

from tests.processes.installation import finish, kill
from tests.support.services import wait_until

pytestmark = pytest.mark.processes

FISHERS, NIGHTS = 50, 25
ARCHIVE_MONTHS = [f"{year}-{month:02d}" for year in (2022, 2023) for month in range(1, 13)]
IMPORT = ("fishmon", "import", "returns", "archive.csv", "--fishery", "small")
STAGED = "returns_monthlyreturn WHERE current_id IS NULL"

FLEET = """
import json
from pathlib import Path
from django.db import transaction
from django.test import Client
from django.urls import reverse
from tests.support.lake import add_licence

lake, fishers = Fishery.objects.get(), []
with transaction.atomic():
    for number in range({vessels}):
        names = f"V-{{number}}", f"Owner {{number}}"
        licence = add_licence(lake, *names, "South Bay", "A", "2022-01-01")
        if number < {fishers}:
            user, client = User.objects.create_user(f"fisher-{{number}}"), Client()
            user.memberships.create(fishery=lake, role="fisher", operator=licence.operator)
            client.force_login(user)
            path = reverse("filing:month", args=["small", licence.vessel_id, "2025-02"])
            fishers.append([path, client.session.session_key, lake.species.first().pk])
Path("fishers.json").write_text(json.dumps(fishers))
"""


def add_fleet(site, vessels, fishers=0):
    """Licenses the vessels, and writes two years of their nights to archive.csv."""
    site.python(FLEET.format(vessels=vessels, fishers=fishers))
    weights = random.Random(1)
    with (site.folder / "archive.csv").open("w") as file:
        file.write("vessel,date,species,catch_kg\n")
        file.writelines(
            f"V-{vessel},{month}-{day:02d},Limnothrissa miodon,{weights.randint(80, 250)}\n"
            for month in ARCHIVE_MONTHS
            for vessel in range(vessels)
            for day in range(1, NIGHTS + 1)
        )
    return json.loads((site.folder / "fishers.json").read_text())


def archived_nights(site):
    return site.count(
        "returns_night JOIN returns_monthlyreturn ON current_id = version_id"
        " WHERE month < '2024-01-01'"
    )


def test_fifty_fishers_submit_at_once_during_a_cycle_and_an_import(site):
    fishers = add_fleet(site, vessels=200, fishers=FISHERS)
    # A year to catch up, so that some cycle is running for as long as the import is.
    site.query("UPDATE registry_fishery SET first_bulletin = '2024-03-01'")
    server, go, token = site.serve(), threading.Event(), "t" * 32

    def send(number):
        path, session, species = fishers[number]
        form = {f"catch-{day}-{species}": 100 + number for day in range(1, NIGHTS + 1)}
        form |= {"step": "send", "key": f"key-{number}", "csrfmiddlewaretoken": token}
        headers = {
            "Cookie": f"sessionid={session}; csrftoken={token}",
            "Content-Type": "application/x-www-form-urlencoded",
        }
        go.wait()
        with closing(HTTPConnection("127.0.0.1", server.port, timeout=300)) as connection:
            connection.request("POST", path, urlencode(form), headers)
            answer = connection.getresponse()
            return answer.status, answer.headers["Location"]

    with ThreadPoolExecutor(2 * FISHERS) as pool:
        answers = pool.map(send, 2 * list(range(FISHERS)))  # each of them taps twice
        try:
            importer = site.start(*IMPORT)
            cycling = "jobs_job WHERE kind = 'cycle' AND state = 'running'"
            wait_until(
                lambda: site.count(cycling) and site.count(STAGED), "both to be at work", 240
            )
        finally:
            go.set()
        answers = list(answers)
    assert all(status == 302 and "/receipts/" in place for status, place in answers), answers
    assert answers[:FISHERS] == answers[FISHERS:]
    stored = site.query(
        "SELECT wet_mg FROM returns_returnversion JOIN returns_monthlyreturn AS filed"
        " ON filed.id = monthly_return_id WHERE month = '2025-02-01' ORDER BY wet_mg"
    )
    assert stored == [((100 + number) * NIGHTS * 10**6,) for number in range(FISHERS)]

    finish(importer)
    assert archived_nights(site) == 200 * len(ARCHIVE_MONTHS) * NIGHTS
    wait_until(lambda: site.count("delivery_dispatch"), "a cycle to finish")
    assert site.count("jobs_job WHERE failures > 0") == 0
    assert "Traceback" not in server.output()


def test_an_import_killed_halfway_leaves_nothing_visible_and_can_be_run_again(site):
    add_fleet(site, vessels=60)
    importer = site.start(*IMPORT)
    wait_until(lambda: site.count(STAGED), "the import to have written something")
    kill(importer)
    assert site.count(STAGED) > 0
    exported = csv.DictReader(io.StringIO(site.fishmon("export", "returns", "--fishery", "small")))
    assert {row["vessel"][:2] for row in exported} == {"N-", "S-"}
    assert archived_nights(site) == 0

    finish(site.start(*IMPORT))
    assert archived_nights(site) == 60 * len(ARCHIVE_MONTHS) * NIGHTS
