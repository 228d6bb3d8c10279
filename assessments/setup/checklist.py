"""The steps from an empty fishery to a delivered bulletin."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.bulletins.models import Bulletin
from fishmon.accounts.models import Role
from fishmon.registry.models import Fishery
from surveys.creel.models import Interview


@dataclass(frozen=True)
class Step:
    title: str
    why: str
    url: str
    is_done: bool


def steps(fishery: Fishery) -> list[Step]:
    def step(title: str, why: str, is_done: bool, route: str, *args: Any) -> Step:
        return Step(title, why, reverse(route, args=[fishery.slug, *args]), is_done)

    def adding(slug: str, title: str, why: str) -> Step:
        return step(title, why, getattr(fishery, slug).exists(), "setup:add", slug)

    first_species = fishery.species.first()
    has_catch = (
        fishery.agreed_totals.exists()
        or fishery.returns.exists()
        or Interview.objects.filter(fishery=fishery).exists()
    )
    return [
        adding("authorities", _("Add an authority"), _("Each country or agency that manages it.")),
        adding("areas", _("Add an area"), _("Where vessels are licensed and catch is counted.")),
        adding("gears", _("Add a gear"), _("With its unit of effort and its fishing power.")),
        adding("species", _("Add a species"), _("With the local names that fishers use.")),
        step(
            _("Set up a stock"),
            _("Enter what is known of a species. A scientist can add the rest later."),
            fishery.stocks.exists(),
            *(("stocks:edit", first_species.pk) if first_species else ("stocks:list",)),
        ),
        step(
            _("Add recipients"),
            _("The addresses that get the bulletin."),
            fishery.recipients.filter(active=True).exists(),
            "delivery:recipients",
        ),
        step(
            _("Invite an officer"),
            _("Officers license vessels, invite fishers and review their returns."),
            fishery.memberships.filter(role=Role.OFFICER).exists(),
            "accounts:people",
        ),
        step(
            _("Enter some catch"),
            _("Type in past totals, or import a spreadsheet under Files. Returns count too."),
            has_catch,
            "review:add_totals",
        ),
        step(
            _("Issue the first bulletin"),
            _("You can preview it before it goes."),
            Bulletin.objects.filter(run__fishery=fishery).exists(),
            "delivery:month",
            fishery.last_month(),
        ),
        step(
            _("Start the monthly schedule"),
            _("Choose the first month to be issued by itself."),
            fishery.first_bulletin is not None,
            "setup:details",
        ),
    ]
