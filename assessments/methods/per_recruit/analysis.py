"""A stock's status and reference points, per recruit."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.per_recruit.cohort import Cohort
from assessments.methods.per_recruit.reference_points import ReferenceSearch
from assessments.methods.per_recruit.stock import Stock
from assessments.methods.per_recruit.uncertainty import DRAWS, MortalityDraws, mortality_range

STANDARD_LEVELS = (0.25, 0.4, 0.5)
CURVE_POINTS = 81


@dataclass(frozen=True)
class ReferencePoint:
    """A total F, or None with the reason why there is none."""

    f: Estimate | None
    reason: str = ""


@dataclass(frozen=True)
class PerRecruitCurve:
    """SPR and yield per recruit (g) against total F. The band is SPR at the ends of M's range."""

    f: tuple[float, ...]
    spr: tuple[float, ...]
    spr_low: tuple[float, ...]
    spr_high: tuple[float, ...]
    ypr: tuple[float, ...]


@dataclass(frozen=True)
class PerRecruit:
    """Rates are per the stock's time unit, `ypr` is in grams, and `spr` is a share of 1.

    `f_sb` holds the F that gives each level of SPR: 0.25, 0.4, 0.5, the target and any others
    asked for. `spr_fine_step` is the SPR with an age step too fine to matter.
    """

    f: Estimate
    spr: Estimate
    ypr: Estimate
    target_spr: float
    f_sb: Mapping[float, ReferencePoint]
    f_01: ReferencePoint
    f_max: ReferencePoint
    spr_fine_step: float
    mortality_range: tuple[float, float]
    curve: PerRecruitCurve
    warnings: tuple[str, ...] = ()

    @property
    def f_target(self) -> ReferencePoint:
        return self.f_sb[self.target_spr]

    @property
    def step_changes_verdict(self) -> bool:
        return (self.spr.value < self.target_spr) != (self.spr_fine_step < self.target_spr)


def analyse_per_recruit(
    stock: Stock, *, spr_levels: Iterable[float] = (), draws: int = DRAWS, seed: int = 0
) -> PerRecruit:
    """Current F, SPR and yield per recruit, with reference points and 95% intervals.

    F is the sum of the fleets' F on fully selected fish, each scaled by its effort ratio.
    Reference points scale all fleets together. The model assumes a steady state, constant M,
    and recruitment that does not depend on the spawners. The intervals reflect uncertainty in
    M alone. With `f_is_z_minus_m`, each draw keeps the Z of the year in which it was measured.

    References: Weyl (1998) ch. 6; Kanyerere (2003) ch. 5.
    """
    levels = sorted({*STANDARD_LEVELS, stock.target_spr, *spr_levels})
    if not all(0 < level < 1 for level in levels):
        raise NotEstimable("A level of SPR must lie between 0 and 1.")
    cohort = Cohort(stock)
    search = ReferenceSearch(stock, cohort)
    drawn = MortalityDraws(stock, draws, seed)
    f = np.outer(drawn.f_factor, stock.current_f)
    beyond = f"any F up to {search.limit:.3g} per {stock.time_unit}"

    def point(values: Floats, reason: str) -> ReferencePoint:
        if math.isinf(values[0]):
            return ReferencePoint(None, reason)
        return ReferencePoint(drawn.estimate(values))

    f_sb = {
        level: point(
            np.array([search.f_at_spr(m, level) for m in drawn.m]),
            f"SPR stays above {level:.0%} at {beyond}, as enough fish spawn before capture.",
        )
        for level in levels
    }
    f_01, f_max = np.array([search.f_01_and_f_max(m) for m in drawn.m]).T
    total_f = f.sum(axis=1)
    shown = [2 * stock.natural_mortality, total_f[0], f_01[0]]
    shown += [p.f.value for p in [f_sb[stock.target_spr]] if p.f]
    fine = Cohort(replace(stock, age_step=None))
    result = PerRecruit(
        f=drawn.estimate(total_f) if stock.f_is_z_minus_m else Estimate(float(total_f[0])),
        spr=drawn.estimate(cohort.spr(drawn.m, f)),
        ypr=drawn.estimate(cohort.ypr(drawn.m, f)),
        target_spr=stock.target_spr,
        f_sb=f_sb,
        f_01=point(f_01, f"Yield per recruit does not level off at {beyond}."),
        f_max=point(f_max, f"Yield per recruit has no peak at {beyond}."),
        spr_fine_step=float(fine.spr(stock.natural_mortality, stock.current_f)),
        mortality_range=mortality_range(stock),
        curve=_curve(stock, search, 1.5 * max(filter(math.isfinite, shown))),
    )
    return replace(result, warnings=tuple(_warnings(stock, cohort, result)))


def _curve(stock: Stock, search: ReferenceSearch, top: float) -> PerRecruitCurve:
    total = np.linspace(0, top, CURVE_POINTS)
    f = np.outer(total, search.shares)
    cohort, m = search.cohort, stock.natural_mortality
    band = np.array([cohort.spr(each, f) for each in (m, *mortality_range(stock))])
    columns = (total, band[0], band.min(axis=0), band.max(axis=0), cohort.ypr(m, f))
    return PerRecruitCurve(*(tuple(column.tolist()) for column in columns))


def _warnings(stock: Stock, cohort: Cohort, result: PerRecruit) -> Iterable[str]:
    if result.step_changes_verdict:
        yield (
            f"The age step changes the verdict: SPR is {result.spr.value:.1%} with steps of "
            f"{stock.step:g} {stock.time_unit} and {result.spr_fine_step:.1%} with fine steps, "
            f"on either side of the {stock.target_spr:.0%} target."
        )
    stated = mortality_range(replace(stock, f_is_z_minus_m=False))
    if result.mortality_range[1] < stated[1]:
        yield (
            f"M is drawn only up to the measured Z of {result.mortality_range[1]:.3g} per "
            f"{stock.time_unit}. The data cannot rule out that fishing mortality is near zero."
        )
    if cohort.selectivity.max() < 0.5:
        yield (
            "No fleet selects half the fish at any age up to max_age. "
            "Check that selectivity is in the stock's time unit."
        )
