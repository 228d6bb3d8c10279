"""The part of the creel results that compares catch rates between seasons."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from fishmon.core.charts import Chart, Series
from fishmon.registry.models import Gear
from surveys.common.blocks import Heading, Note, Table, p_value
from surveys.estimators.creel_strata import Stratum
from surveys.estimators.errors import SurveyError
from surveys.estimators.seasons import compare_seasons

SEASONS = ("Jan–Mar", "Apr–Jun", "Jul–Sep", "Oct–Dec")


def season_blocks(strata: Sequence[Stratum], gear: Gear) -> Iterator[Any]:
    rates = defaultdict(list)
    for stratum in sorted(strata, key=lambda stratum: stratum.month.month):
        for trip in stratum.trips:
            rates[SEASONS[(stratum.month.month - 1) // 3]].append(trip.caught() / trip.effort)
    yield Heading(_("Comparison of seasons"))
    try:
        found = compare_seasons(rates)
    except SurveyError as reason:
        yield Note(str(reason))
        return
    verdict = _("Catch rates differ between the quarters of the year")
    if not found.differ:
        verdict = _("These interviews show no difference between the quarters of the year")
    test = f"H = {found.h:.2f}, {found.degrees_of_freedom} d.f., p = {p_value(found.p)}"
    yield Note(f"{verdict} (Kruskal-Wallis {test.replace('= <', '<')}).")
    unit = _("Median kg per %s") % gear.effort_unit
    medians = Series(unit, list(found.medians), list(found.medians.values()), "bars")
    yield Chart(_("Catch rate by season"), "", unit, [medians])
    yield Table(
        _("Dunn's test, with Bonferroni's adjustment"),
        [_("Seasons"), _("Interviews"), "z", "p", _("Higher")],
        [
            [
                f"{pair.first}, {pair.second}",
                f"{found.sizes[pair.first]:,}, {found.sizes[pair.second]:,}",
                f"{pair.z:.2f}".replace("-", "−"),
                p_value(pair.p),
                (pair.first if pair.z > 0 else pair.second)
                if pair in found.differing_pairs
                else None,
            ]
            for pair in found.pairs
        ],
        text=(0, 4),
        note=_("Too few interviews: %s.") % ", ".join(found.left_out) if found.left_out else "",
    )
