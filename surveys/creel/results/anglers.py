"""The angling results page."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.core.figures import rate
from fishmon.registry.models import Fishery
from surveys.common.blocks import Note, Table
from surveys.creel.angling import Angling
from surveys.creel.results.showing import FEW_POINTS, in_tonnes, series_of, with_interval
from surveys.estimators.errors import SurveyError


def results(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    angling = Angling(fishery)
    months = angling.months()
    if not months:
        yield Note(_("No angler returns or gate counts yet."), "empty")
    x = [one.month if len(months) > FEW_POINTS else f"{one.month:%Y-%m}" for one in months]
    for title, unit, figures in (
        (_("Anglers' catch"), _("Tonnes"), [in_tonnes(one.catch_kg()) for one in months]),
        (_("Angling on the whole lake"), _("Angler-days"), [one.angler_days for one in months]),
    ):
        if any(figures):
            yield Chart(title, "", unit, [series_of(title, x, figures)])
    yield from _line(angling)
    if not months:
        return
    headings = [_("Month"), _("Visitors"), _("Returns"), _("Angler-days"), _("kg per angler-day")]
    yield Table(
        _("Angling by month"),
        [*headings, _("Catch (t)"), _("Remark")],
        [
            [
                *(f"{one.month:%Y-%m}", one.visitors, len(one.cards)),
                with_interval(one.angler_days),
                with_interval(one.rate(), rate),
                with_interval(in_tonnes(one.catch_kg())),
                one.remark,
            ]
            for one in reversed(months)
        ],
        text=(0, 6),
        note=_(
            "95% intervals are in brackets. They take the share who fish and the rods each as "
            "exact, and the returns as a fair sample. A stated line gives no interval."
        ),
    )
    named = {name for one in months for card in one.cards for name in card.catch_kg}
    if species := [one for one in fishery.species.all() if one.name in named]:
        yield Table(
            _("Catch by species (t)"),
            [_("Month"), *(one.common_name for one in species)],
            [
                [
                    f"{one.month:%Y-%m}",
                    *(with_interval(in_tonnes(one.catch_kg(fish.name))) for fish in species),
                ]
                for one in reversed(months)
            ],
        )


def _line(angling: Angling) -> Iterator[Any]:
    if not angling.rod_counts:
        return
    try:
        line = angling.fitted_line()
    except SurveyError as reason:
        yield Note(str(reason), "warning")
        return
    sites, lake = zip(*angling.rod_counts, strict=True)
    ends = [min(sites), max(sites)]
    yield Chart(
        _("The rod-count line"),
        _("Rods at the gated sites"),
        _("Rods on the whole lake"),
        [
            Series(_("Counts"), sites, lake, "points"),
            Series(_("Fitted"), ends, [line.intercept + line.slope * x for x in ends], "curve"),
        ],
        caption=(
            f"y = {line.intercept:.2f} + {line.slope:.2f}x; "
            f"r² = {line.r_squared:.2f}; n = {len(sites)}"
        ),
    )
