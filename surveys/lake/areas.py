"""The area of the lake, or of a basin, in a month or a year."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass

from django.utils.translation import gettext as _

from fishmon.core.months import period_in_words
from fishmon.registry.models import Basin, Fishery
from surveys.estimators.errors import SurveyError
from surveys.estimators.lake import area_at_level
from surveys.lake.models import LakeReading, LevelArea


@dataclass(frozen=True)
class SurfaceArea:
    """`basis` says where the figure came from, when not from that period's own reading."""

    km2: float
    basis: str = ""


class LakeAreas:
    """Reads a fishery's lake readings and level-area table once, to answer many questions.

    With `until`, a month such as "1983-12", later readings are not read.
    """

    def __init__(self, fishery: Fishery, until: str = "9999") -> None:
        readings = LakeReading.objects.filter(fishery=fishery)
        self._readings = {
            (one.period, one.basin_id): one for one in readings if one.period <= until
        }
        self._tables: dict[int | None, list[tuple[float, float]]] = defaultdict(list)
        for row in LevelArea.objects.filter(fishery=fishery):
            self._tables[row.basin_id].append((row.level_m, row.area_km2))

    def at(self, period: str, basin: Basin | None = None) -> SurfaceArea:
        """The area in "1983-12" or "1983". Raises SurveyError if there is no way to know it.

        In order: the period's own area; its level, through the level-area table; for a month,
        the same two for its year; and the mean of that year's months.
        """
        basin_id, year = basin.pk if basin else None, period[:4]
        if found := self._read(period, basin_id):
            return found
        if found := self._read(year, basin_id):
            return SurfaceArea(found.km2, _("the area for the whole of %s") % year)
        months = [self._read(f"{year}-{month:02d}", basin_id) for month in range(1, 13)]
        if known := [month.km2 for month in months if month]:
            return SurfaceArea(sum(known) / len(known), _("the mean of %s's readings") % year)
        raise SurveyError(
            _("The area of %(place)s in %(period)s is not known.")
            % {"place": basin or _("the lake"), "period": period_in_words(period)}
        )

    def _read(self, period: str, basin_id: int | None) -> SurfaceArea | None:
        own, lake = self._readings.get((period, basin_id)), self._readings.get((period, None))
        if own and own.area_km2:
            return SurfaceArea(own.area_km2)
        for reading in (own, lake):
            if reading and reading.level_m is not None:
                with suppress(SurveyError):
                    km2 = area_at_level(reading.level_m, self._tables[basin_id])
                    return SurfaceArea(km2, _("from the level"))
        return None
