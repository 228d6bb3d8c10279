"""The records that the walk of all routes runs over, and which of them are secret from whom."""

import os
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

from django.test import Client
from django.urls import NoReverseMatch, reverse
from django.utils.http import urlencode

from tests.access.expect import FISHER, NORTH_OFFICER, SOUTH_OFFICER
from tests.support.lake import add_licence, add_return

FILES = sorted(path.stem for path in (Path(__file__).parent / "routes").glob("[a-z]*.py"))
CHOSEN = os.environ["WALK"].split(",") if os.environ.get("WALK") else FILES

# Each vessel fishes two nights in March: one for this many kg, and one for 1,000 kg.
MARCH_KG = {
    "N-001": 6173,
    "N-002": 7649,
    "N-003": 5281,
    "N-004": 4937,
    "S-001": 8363,
    "S-002": 3719,
}
KEEPERS = {
    ("N-001", "Operator 1"): NORTH_OFFICER | FISHER,
    ("N-002", "Operator 2"): NORTH_OFFICER | {"rival"},
    ("N-003", "Operator 3"): NORTH_OFFICER,
    ("N-004", "Operator 3"): NORTH_OFFICER,
    ("S-001", "Operator 4"): SOUTH_OFFICER,
    ("S-002", "Operator 5"): SOUTH_OFFICER,
}


def routes_in(file):
    return import_module(f"tests.access.routes.{file}").ROUTES


class World(SimpleNamespace):
    """The small lake, with approved returns from January to June 2025.

    It has `fishery`, `cast`, `north`, `south` and `own_return` (the fisher's, for March). Only two
    southern operators filed for March, so that month's southern total is a secret too.
    """

    def __init__(self, fishery, cast, files=CHOSEN):
        north, south = fishery.authorities.all()
        super().__init__(fishery=fishery, cast=cast, north=north, south=south, built=set())
        add_licence(fishery, "S-003", "Operator 6", "South Bay", "A")
        for number, vessel in enumerate([*MARCH_KG, "S-003"]):
            for month in (1, 2, 4, 5, 6):
                nights = {day: 150 + 20 * number + 10 * month + 5 * day for day in (2, 3, 5, 24)}
                add_return(fishery, vessel, f"2025-{month:02d}", nights)
        march = [add_return(fishery, v, "2025-03", {2: kg, 25: 1000}) for v, kg in MARCH_KG.items()]
        self.own_return = march[0]
        for file in files:
            self.need(file)

    def need(self, file):
        """Run another file's `build`, unless it has run already."""
        if file not in self.built:
            self.built.add(file)
            getattr(import_module(f"tests.access.routes.{file}"), "build", bool)(self)

    def fill(self, value):
        return (value(self) if callable(value) else value) or {}

    def url(self, route):
        if route.path:
            return route.path
        args, query = self.fill(route.args), urlencode(self.fill(route.query), doseq=True)
        try:
            path = reverse(route.name, kwargs={"slug": self.fishery.slug, **args})
        except NoReverseMatch:
            path = reverse(route.name, kwargs=args)
        return f"{path}?{query}" if query else path

    def session_of(self, role):
        """The key of a signed-in session, or None for the anonymous visitor."""
        if role == "anonymous":
            return None
        client = Client()
        client.force_login(getattr(self.cast, role))
        return client.session.session_key
