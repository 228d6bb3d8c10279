"""A Poisson log-link model of month + area + vessel, with the vessels solved in closed form.

Given the month and area effects, a vessel's effect is its catch over its expected catch. So
Newton's method runs on months and areas alone, and no design matrix is ever built.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from assessments.methods.cpue.records import Codes, cross_table
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats

MAX_ITERATIONS = 100


@dataclass(frozen=True, eq=False)
class Cells:
    """Catch and effort by month, area and vessel. Areas are numbered on from the months."""

    month: Codes
    area: Codes
    vessel: Codes
    catch: Floats
    effort: Floats
    terms: int
    vessels: int

    def where(self, keep: NDArray[np.bool_]) -> "Cells":
        month, area, vessel = self.month[keep], self.area[keep], self.vessel[keep]
        catch, effort = self.catch[keep], self.effort[keep]
        return Cells(month, area, vessel, catch, effort, self.terms, self.vessels)

    def by_term(self, values: Floats) -> Floats:
        return np.add(*(np.bincount(term, values, self.terms) for term in (self.month, self.area)))

    def by_vessel_and_term(self, values: Floats) -> Floats:
        table = cross_table(self.vessel, self.month, values, (self.vessels, self.terms))
        table += cross_table(self.vessel, self.area, values, (self.vessels, self.terms))
        return table

    def expected(self, effects: Floats) -> Floats:
        rate = np.exp(effects)
        base = self.effort * rate[self.month] * rate[self.area]
        caught = np.bincount(self.vessel, self.catch)[self.vessel]
        return base * caught / np.bincount(self.vessel, base)[self.vessel]

    def information(self, weights: Floats) -> "Information":
        """X'WX for months and areas, less what the vessel effects absorb."""
        together = cross_table(self.month, self.area, weights, (self.terms, self.terms))
        totals = self.by_term(weights)
        shared = self.by_vessel_and_term(weights)
        vessel_totals = np.bincount(self.vessel, weights, self.vessels)
        shared /= np.sqrt(np.where(vessel_totals > 0, vessel_totals, 1))[:, None]
        return Information(np.diag(totals) + together + together.T - shared.T @ shared, totals)


class Information:
    """An information matrix that may be singular, as when no vessel ever changes area."""

    def __init__(self, matrix: Floats, totals: Floats) -> None:
        scale = 1 / np.sqrt(np.where(totals > 0, totals, 1))
        values, vectors = np.linalg.eigh(matrix * np.outer(scale, scale))
        known = values > 1e-10
        vectors *= scale[:, None]
        self.rank = int(known.sum())
        self.inverse: Floats = vectors[:, known] / values[known] @ vectors[:, known].T
        self.null_space: Floats = vectors[:, ~known]


def fit_effects(cells: Cells) -> tuple[Floats, Floats, Information]:
    """The month and area effects, the expected catches, and the information there."""
    effects = np.zeros(cells.terms)
    expected = cells.expected(effects)
    caught = cells.catch > 0

    def likelihood(mean: Floats) -> float:
        # The expected catches always sum to the catch, so that term is constant.
        return float(cells.catch[caught] @ np.log(mean[caught] / cells.catch[caught]))

    for _ in range(MAX_ITERATIONS):
        information = cells.information(expected)
        score = cells.by_term(cells.catch - expected)
        step = information.inverse @ score
        if score @ step < 1e-15 * cells.catch.sum():
            return effects + step, cells.expected(effects + step), information
        step /= max(np.abs(step).max() / 3, 1)
        floor = likelihood(expected) - 1e-12 * cells.catch.sum()
        while likelihood(expected := cells.expected(effects + step)) < floor:
            step /= 2
        effects += step
    raise NotEstimable("The model of month, area and vessel did not converge.")
