"""The areas side by side: on a map where the fishery has one, and ranked."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.bulletins.phrases import KG_PER_TONNE
from assessments.dashboards.filters import View
from assessments.dashboards.geography import draw_map
from assessments.dashboards.panels import ranked
from fishmon.core.figures import is_known
from fishmon.core.months import period_in_words
from fishmon.registry.models import Fishery
from surveys.transects.models import TransectStation, TrawlHaul

MOST_STATIONS = 300


def places(view: View, fishery: Fishery) -> dict[str, Any]:
    part, when = view.part, period_in_words(view.period)
    keys = {"period": view.period, "species": part.species, "gear": part.gear, "area": None}
    rows = part.edition.rows("cpue", unit=f"t/{part.unit}", **keys)
    title, unit = _("Catch rate by area, %s") % when, _("kg per %s") % part.effort_name[:-1]
    scale = KG_PER_TONNE
    if rows.empty:
        rows = part.edition.rows("catch_raised", **keys)
        title, unit, scale = _("Catch by area, %s") % when, _("tonnes"), 1
    rows = rows[rows.area != ""]
    values = dict.fromkeys(area["name"] for area in part.edition.fishery["areas"])
    values |= {row.area: row.value * scale for row in rows.itertuples() if is_known(row.value)}
    chart = ranked(title, unit, rows, list(rows.area), scale) if len(values) > 1 else None
    drawn = draw_map(fishery.geojson, values, _stations(fishery)) if fishery.geojson else None
    return {"title": title, "unit": unit, "ranked": chart, "map": drawn}


def _stations(fishery: Fishery) -> list[tuple[str, float, float]]:
    found: list[Any] = []
    for model in (TransectStation, TrawlHaul):
        placed = model.objects.filter(fishery=fishery, latitude__isnull=False).order_by()
        found += placed.values_list("station", "longitude", "latitude").distinct()[:MOST_STATIONS]
    return found
