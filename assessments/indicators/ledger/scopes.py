"""The places and gears for which figures are given."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from assessments.indicators.ledger.layout import Layout

_Choice = tuple[dict[str, str], Iterable[object]]  # its keys, and a truth value for each cell


@dataclass(frozen=True)
class Scope:
    """A place, narrowed to one gear or to the gears in one unit, or not narrowed."""

    cells: np.ndarray
    place: np.ndarray  # every cell of the place, whatever its gear
    authority: str = ""
    basin: str = ""
    area: str = ""
    gear: str = ""
    unit: str = ""

    @property
    def is_whole_place(self) -> bool:
        return not self.unit

    @property
    def rank(self) -> int:
        """Lower is more important, and is published first."""
        local = bool(self.basin or self.area)
        if self.gear:
            return 3 + local if local or self.authority else 2
        return int(local)


def scopes_of(layout: Layout) -> list[Scope]:
    cells = layout.cells
    areas = list(dict.fromkeys(cell.area for cell in cells))
    authorities = sorted({area.authority for area in areas}, key=lambda one: (one.position, one.pk))
    basins = list(dict.fromkeys(area.basin for area in areas if area.basin))
    gears = sorted({c.gear for c in cells if c.gear}, key=lambda one: (one.position, one.pk))
    places: list[_Choice] = [
        ({}, layout.everything),
        *(({"authority": a.code}, [c.area.authority == a for c in cells]) for a in authorities),
        *(({"basin": b.name}, [c.area.basin == b for c in cells]) for b in basins),
        *(({"area": a.name}, [c.area == a for c in cells]) for a in areas),
    ]
    narrowings: list[_Choice] = [
        ({}, layout.everything),
        *(({"unit": unit}, layout.in_unit(unit)) for unit in layout.units),
        *(({"gear": g.code, "unit": g.effort_unit}, [c.gear == g for c in cells]) for g in gears),
    ]
    scopes = [
        Scope(layout.mask(place) & layout.mask(chosen), layout.mask(place), **where, **how)
        for where, place in places
        for how, chosen in narrowings
    ]
    return [scope for scope in scopes if scope.cells.any()]
