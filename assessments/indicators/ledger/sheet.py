"""Figures for each period, cell and measure, and their sums over any choice of cells."""

from dataclasses import dataclass, fields

import numpy as np
from scipy.special import stdtrit

_FLAGS = ("has_figure", "expected", "stated", "from_returns")
_COUNTS = ("due", "received", "borrowed")


@dataclass
class Covariances:
    """Between pairs of cells, which arise when the vessels of one stratum fish in both."""

    period: np.ndarray
    cells: np.ndarray  # [pair, 2]; each pair appears in both orders
    values: np.ndarray  # [pair, measure]


@dataclass
class Sheet:
    """Arrays of [period, cell, measure]. Where nobody fished they hold 0, and for a gap NaN."""

    reported: np.ndarray
    raised: np.ndarray
    variance: np.ndarray  # of `raised`
    variance_doubt: np.ndarray  # Σ variance² ÷ degrees of freedom, for Satterthwaite's rule
    rate_catch: np.ndarray  # catch and standard effort from the same records, for CPUE
    rate_effort: np.ndarray
    has_figure: np.ndarray  # something was reported
    expected: np.ndarray  # the cell was being fished
    stated: np.ndarray  # false for a species that this cell's records never mention
    from_returns: np.ndarray
    due: np.ndarray  # these three count vessels, by [period, licensed cell]
    received: np.ndarray
    borrowed: np.ndarray  # vessels given the mean of a wider group
    covariances: Covariances
    months: list[range]  # the months of each period, from the layout's first

    @classmethod
    def empty(cls, shape: tuple[int, int, int]) -> "Sheet":
        arrays = {
            name: np.zeros(shape[:2], int)
            if name in _COUNTS
            else np.zeros(shape, bool if name in _FLAGS else float)
            for name in _array_names()
        }
        none = Covariances(np.zeros(0, int), np.zeros((0, 2), int), np.zeros((0, shape[2])))
        return cls(**arrays, covariances=none, months=[range(t, t + 1) for t in range(shape[0])])

    def combine(self, spans: list[range]) -> "Sheet":
        """A sheet with one period for each span of this one's months."""
        arrays = {
            name: np.stack(
                [
                    (np.any if name in _FLAGS else np.sum)(getattr(self, name)[list(span)], axis=0)
                    for span in spans
                ]
            )
            for name in _array_names()
        }
        period = np.full(len(self.months), -1)
        for number, span in enumerate(spans):
            period[list(span)] = number
        old = self.covariances
        kept = period[old.period] >= 0
        pairs = Covariances(period[old.period][kept], old.cells[kept], old.values[kept])
        return Sheet(**arrays, covariances=pairs, months=spans)

    def clear(self, period: int, cells: np.ndarray, measure: int) -> None:
        for name in _array_names():
            if name not in _COUNTS:
                getattr(self, name)[period, cells, measure] = 0
        pairs = self.covariances
        pairs.values[(pairs.period == period) & cells[pairs.cells].any(axis=1), measure] = 0

    def put(self, period: int, cell: int, measure: int, value: float, stated: bool = True) -> None:
        """Enter a figure that needs no raising."""
        at = (period, cell, measure)
        self.reported[at] = self.raised[at] = value
        self.has_figure[at] = self.expected[at] = True
        self.stated[at] = stated

    def sums(self, masks: np.ndarray) -> "Sums":
        """Add up the cells that each row of `masks` chooses."""
        weights = np.atleast_2d(masks).astype(float)

        def total(values: np.ndarray) -> np.ndarray:
            gaps = np.isnan(values)
            return np.where(weights @ gaps > 0, np.nan, weights @ np.where(gaps, 0, values))

        has_figure, expected = weights @ self.has_figure > 0, weights @ self.expected > 0
        reported = np.where(has_figure, total(self.reported), np.nan)
        raised = np.where(expected, total(self.raised), np.nan)
        own_variance = total(self.variance)
        variance = np.maximum(own_variance + self._covariance(weights > 0), 0)
        with np.errstate(divide="ignore", invalid="ignore"):
            freedom = own_variance**2 / total(self.variance_doubt)
            uncertain = (own_variance > 0) & (freedom > 0)
            reach = np.full(raised.shape, np.nan)
            reach[uncertain] = stdtrit(freedom[uncertain], 0.975) * np.sqrt(variance[uncertain])
            effort = total(self.rate_effort)
            cpue = np.where(effort > 0, total(self.rate_catch) / effort, np.nan)
        counted = total(np.where(self.from_returns, self.reported, 0))
        return Sums(
            reported=reported,
            raised=raised,
            low=np.maximum(raised - reach, np.nan_to_num(counted)),
            high=raised + reach,
            exact=own_variance == 0,
            cpue=cpue,
            has_figure=has_figure,
            expected=expected,
            stated=weights @ self.stated > 0,
            from_returns=weights @ self.from_returns > 0,
            **{name: getattr(self, name) @ weights.T for name in _COUNTS},
        )

    def _covariance(self, masks: np.ndarray) -> np.ndarray:
        pairs = self.covariances
        result = np.zeros((len(self.months), len(masks), self.raised.shape[2]))
        for period in np.unique(pairs.period):
            chosen = pairs.period == period
            within = masks[:, pairs.cells[chosen]].all(axis=2)
            result[period] = within @ np.nan_to_num(pairs.values[chosen])
        return result


def _array_names() -> list[str]:
    return [field.name for field in fields(Sheet) if field.name not in ("covariances", "months")]


@dataclass(frozen=True)
class Sums:
    """Arrays of [period, choice of cells, measure], with NaN where there is no figure.

    `low` and `high` bound `raised` at 95%. CPUE has meaning only for cells in one unit.
    """

    reported: np.ndarray
    raised: np.ndarray
    low: np.ndarray
    high: np.ndarray
    exact: np.ndarray
    cpue: np.ndarray
    has_figure: np.ndarray
    expected: np.ndarray
    stated: np.ndarray
    from_returns: np.ndarray
    due: np.ndarray
    received: np.ndarray
    borrowed: np.ndarray
