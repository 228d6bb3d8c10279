"""A stock's raised catch and effort, year by year, as the surplus models take them."""

from dataclasses import dataclass

import numpy as np

from assessments.indicators.ledger.layout import EFFORT, NOMINAL
from assessments.indicators.ledger.ledger import Ledger, Window
from assessments.methods.errors import NotEstimable
from assessments.methods.surplus.equilibrium import MIN_YEARS
from fishmon.registry.models import Species

LEAST_SHARE_OF_CATCH = 0.5


@dataclass(frozen=True)
class Point:
    """Twelve months. NaN is a gap. `is_public` says whether catch and effort may be shown."""

    name: str
    year: int
    catch: float
    effort: float
    nominal: float
    is_public: bool
    nominal_is_public: bool


@dataclass(frozen=True)
class YearlySeries:
    """`years` are complete calendar years, and `now` is the latest complete twelve months.

    Efforts in different units are never added. Where gears in other units also take the stock,
    effort `is_equivalent`: the whole catch over the catch rate of the gears in `unit`.
    """

    unit: str
    is_equivalent: bool
    years: list[Point]
    now: Point | None


def yearly_series(ledger: Ledger, species: Species, first_year: int | None) -> YearlySeries:
    layout = ledger.layout
    measure = layout.measure_of(species)
    if measure is None:
        raise NotEstimable(f"No catch of {species.common_name} has been recorded.")
    landed = np.nansum(ledger.years.reported[:, :, measure], axis=0)
    unit = max(layout.units, key=lambda unit: landed[layout.in_unit(unit)].sum())
    # Effort by a gear that never lands the species puts no pressure on it.
    main = layout.in_unit(unit) & ledger.years.stated[:, :, measure].any(axis=0)
    main |= layout.in_unit(unit) & layout.mask(
        any(cell.gear == layout.cells[k].gear for k in np.flatnonzero(main))
        for cell in layout.cells
    )
    if not np.nansum(ledger.years.reported[:, main, EFFORT]):
        raise NotEstimable("There is no effort series.")
    windows = [w for w in ledger.whole_years() if w.last_month.year >= (first_year or 0)]
    if len(windows) < MIN_YEARS:
        raise NotEstimable(
            f"A yield curve needs at least {MIN_YEARS} complete years of catch and effort, and the "
            f"record has {len(windows)}."
        )
    if landed[main].sum() < LEAST_SHARE_OF_CATCH * landed.sum():
        raise NotEstimable(
            "The catch is spread over gears whose efforts are in different units, so there is "
            "no one effort series."
        )
    is_equivalent = bool(landed[~main].sum() > 0)

    def point(window: Window) -> Point:
        catch, own = (window.raised(cells, measure) for cells in (layout.everything, main))
        if not window.was_fished(layout.everything, measure):
            catch = np.nan
        scale = (catch / own if own else np.nan) if is_equivalent else 1
        return Point(
            window.name,
            window.last_month.year,
            catch,
            window.raised(main, EFFORT) * scale,
            window.raised(main, NOMINAL) * scale,
            all(ledger.is_public(window, *need) for need in needs),
            ledger.is_public(window, main, NOMINAL),
        )

    needs = [(layout.everything, measure), (main, EFFORT)]
    now = ledger.latest_window(*needs)
    return YearlySeries(unit, is_equivalent, list(map(point, windows)), point(now) if now else None)
