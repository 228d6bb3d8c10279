"""An index of abundance with the effects of vessel and area taken out (Maunder and Punt 2004)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from assessments.methods.cpue.glm import Cells, fit_effects
from assessments.methods.cpue.records import Codes, amounts, coded
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats

MAX_TERMS = 1_500
FEW_VESSELS = 10
NO_CATCH = "Nothing was caught in this month."
NOT_LINKED = "No vessel links this month to the others, so a change of fleet could explain it."


@dataclass(frozen=True)
class CpueIndex:
    """`index` and `raw` (total catch over total effort) each have a mean of 1 over the months.

    `left_out` gives the reason for each month with no index. `covariance` is that of the index.
    """

    index: Mapping[Any, Estimate]
    raw: Mapping[Any, float]
    left_out: Mapping[Any, str]
    vessels: int
    cells: int
    dispersion: float | None
    warnings: tuple[str, ...]
    covariance: Floats | None = field(repr=False, compare=False)

    def mean_of(self, months: Iterable[Any]) -> Estimate:
        """The mean index of several months, such as a year's."""
        wanted = set(months)
        if not wanted or wanted - self.index.keys():
            raise NotEstimable("Not every month of the period has an index.")
        weights = np.array([month in wanted for month in self.index]) / len(wanted)
        value = float(weights @ [estimate.value for estimate in self.index.values()])
        variance = None if self.covariance is None else float(weights @ self.covariance @ weights)
        return _estimate(value, variance, self.vessels)


def standardise_cpue(
    month: ArrayLike, area: ArrayLike, vessel: ArrayLike, catch: ArrayLike, effort: ArrayLike
) -> CpueIndex:
    """Fit catch ~ month + area + vessel by quasi-Poisson GLM, with log effort as the offset.

    Give one record for each night or each vessel-month, with labels of any sortable kind, and
    standard effort. The model assumes that a vessel's skill does not change, and that all areas
    rise and fall together. It cannot see an improvement that the whole fleet makes at once.

    The 95% intervals use errors clustered by vessel. Those are too small in a month with few
    vessels, where the quasi-Poisson error is used if it is larger. Vessels and areas that never
    catch say nothing about the months, and are left out, as are months that cannot be compared.
    """
    catch, effort = amounts(catch, effort, month, area, vessel)
    months, all_cells = _cells(month, area, vessel, catch, effort)
    cells = _informative(all_cells)
    with_catch = set(np.unique(cells.month).tolist())
    linked = _linked_months(cells)
    if linked.size < 2:
        raise NotEstimable(
            "An index needs a vessel that caught fish in two or more months in the same area."
        )
    cells = _informative(cells.where(np.isin(cells.month, linked)))

    effects, expected, information = fit_effects(cells)
    index = np.exp(effects[linked] - effects[linked].max())
    index /= index.mean()
    vessels = np.unique(cells.vessel).size
    freedom = cells.catch.size - vessels - information.rank
    dispersion, covariance = None, None
    if freedom > 0 and vessels > 1:
        dispersion = float(((cells.catch - expected) ** 2 / expected).sum() / freedom)
        # How the index, once divided by its mean, moves with the month effects.
        gradient = np.diag(index) - np.outer(index, index) / index.size
        bread = gradient @ information.inverse[linked]
        influence = cells.by_vessel_and_term(cells.catch - expected) @ bread.T
        covariance = influence.T @ influence * vessels / (vessels - 1)
        plain = dispersion * np.einsum("ij,ij->i", bread[:, linked], gradient)
        thin = np.count_nonzero(cells.by_vessel_and_term(expected), axis=0)[linked] < FEW_VESSELS
        covariance += np.diag(thin * np.maximum(plain - covariance.diagonal(), 0))

    raw = all_cells.by_term(all_cells.catch)[linked] / all_cells.by_term(all_cells.effort)[linked]
    labels = [months[code] for code in linked]
    left_out = {
        months[code]: NOT_LINKED if code in with_catch else NO_CATCH
        for code in np.setdiff1d(all_cells.month, linked).tolist()
    }
    return CpueIndex(
        index={
            label: _estimate(index[i], None if covariance is None else covariance[i, i], vessels)
            for i, label in enumerate(labels)
        },
        raw=dict(zip(labels, (raw / raw.mean()).tolist(), strict=True)),
        left_out=left_out,
        vessels=vessels,
        cells=cells.catch.size,
        dispersion=dispersion,
        warnings=tuple(_warnings(all_cells, vessels, left_out)),
        covariance=covariance,
    )


def _cells(
    month: ArrayLike, area: ArrayLike, vessel: ArrayLike, catch: Floats, effort: Floats
) -> tuple[list[Any], Cells]:
    factors = [coded(labels) for labels in (month, area, vessel)]
    months, areas, vessels = (len(levels) for levels, _ in factors)
    if months + areas > MAX_TERMS:
        raise NotEstimable(
            f"There are {months:,} months and {areas:,} areas; the limit is {MAX_TERMS:,} together."
        )
    key = (factors[0][1] * areas + factors[1][1]) * vessels + factors[2][1]
    keys, cell = np.unique(key, return_inverse=True)
    in_month, in_area, by_vessel = (
        keys // (areas * vessels),
        keys // vessels % areas,
        keys % vessels,
    )
    caught, fished = (np.bincount(cell, each).astype(float) for each in (catch, effort))
    cells = Cells(in_month, in_area + months, by_vessel, caught, fished, months + areas, vessels)
    return factors[0][0], cells.where(fished > 0)


def _informative(cells: Cells) -> Cells:
    """Without the months, areas and vessels that have no catch, whose effects would be −∞."""
    factors = (cells.month, cells.area, cells.vessel)
    return cells.where(np.all([np.bincount(f, cells.catch)[f] > 0 for f in factors], axis=0))


def _linked_months(cells: Cells) -> Codes:
    """The largest set of months that can be told apart from vessels and areas; the latest if tied.

    Two months can be compared if every change that leaves the fit alone moves both alike.
    """
    months = np.unique(cells.month)
    free = cells.information((cells.catch > 0).astype(float)).null_space[months]
    groups = [months[np.abs(free - row).max(axis=1) < 1e-7] for row in free]
    return max(reversed(groups), key=len)


def _estimate(value: float, variance: float | None, vessels: int) -> Estimate:
    if variance is None:
        return Estimate(float(value))
    spread = stdtrit(vessels - 1, 0.975) * np.sqrt(max(variance, 0)) / value
    high = float(value * np.exp(spread)) if spread < 100 else None
    return Estimate(float(value), float(value * np.exp(-spread)), high)


def _warnings(cells: Cells, vessels: int, left_out: Mapping[Any, str]) -> Iterable[str]:
    if idle := int((np.bincount(cells.vessel, cells.catch)[np.unique(cells.vessel)] == 0).sum()):
        yield f"Vessels that never caught this species are left out: {idle}."
    if unlinked := sum(reason == NOT_LINKED for reason in left_out.values()):
        yield f"Months with no index, because no vessel links them to the rest: {unlinked}."
    if empty := sum(reason == NO_CATCH for reason in left_out.values()):
        yield f"Months with no index, because nothing was caught: {empty}."
    if vessels < FEW_VESSELS:
        yield f"The index rests on fewer than {FEW_VESSELS} vessels, so its intervals are rough."
