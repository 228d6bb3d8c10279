"""Fishing power as the catches show it (Marshall 1985, ch. 5)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from assessments.methods.cpue.records import amounts, coded, cross_table
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats


@dataclass(frozen=True)
class GearPower:
    """One gear's catch rate over the reference gear's, or None with the reason.

    The counts are of the areas that both gears fished, and of this gear's vessels in them.
    """

    power: Estimate | None
    areas: int
    vessels: int
    reason: str = ""


def standard_effort(effort: Mapping[str, float], power: Mapping[str, float]) -> float:
    """Each gear's nominal effort times its power, summed. All must be in one unit."""
    return sum(amount * power[gear] for gear, amount in effort.items())


def observed_power(
    gear: ArrayLike,
    area: ArrayLike,
    vessel: ArrayLike,
    catch: ArrayLike,
    effort: ArrayLike,
    *,
    reference: Any,
) -> dict[Any, GearPower]:
    """Every other gear's mean catch per unit of nominal effort over the reference gear's.

    Gears are compared only within an area, and areas are pooled with Mantel-Haenszel weights,
    so a gear gets no credit for fishing richer water. Use a period short enough that the mix of
    gears is steady. The 95% interval is from a jackknife over vessels, on the log scale.
    """
    catch, effort = amounts(catch, effort, gear, area, vessel)
    (gears, gear_code), (areas, area_code), (vessels, vessel_code) = map(
        coded, (gear, area, vessel)
    )
    if reference not in gears:
        raise NotEstimable(f"The reference gear, {reference}, has no records.")

    def tables(label: Any) -> Floats:
        """Catch and effort, each by vessel and area."""
        own, shape = gear_code == gears.index(label), (len(vessels), len(areas))
        return np.array(
            [cross_table(vessel_code[own], area_code[own], v[own], shape) for v in (catch, effort)]
        )

    base = tables(reference)
    return {label: _compare(tables(label), base) for label in gears if label != reference}


def _compare(own: Floats, base: Floats) -> GearPower:
    shared = own[1].any(axis=0) & base[1].any(axis=0)
    own, base = own[..., shared], base[..., shared]
    own_vessels, base_vessels = own[1].any(axis=1), base[1].any(axis=1)
    counts = int(shared.sum()), int(own_vessels.sum())
    if not shared.any():
        return GearPower(None, *counts, "It did not fish in any area with the reference gear.")
    if not base[0].any():
        return GearPower(None, *counts, "The reference gear caught nothing in the same areas.")
    totals = own.sum(axis=1, keepdims=True), base.sum(axis=1, keepdims=True)
    power = float(_ratio(*totals)[0])
    used = own_vessels | base_vessels
    without_each = _ratio(totals[0] - own[:, used], totals[1] - base[:, used])
    fewest = min(own_vessels.sum(), base_vessels.sum())
    if fewest < 2 or not np.all(np.isfinite(without_each) & (without_each > 0)):
        return GearPower(Estimate(power), *counts)
    error = np.log(without_each).std() * np.sqrt(used.sum() - 1)
    factor = float(np.exp(stdtrit(fewest - 1, 0.975) * error))
    return GearPower(Estimate(power, power / factor, power * factor), *counts)


def _ratio(own: Floats, base: Floats) -> Floats:
    both = own[1] + base[1]
    both[both == 0] = 1
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(
            (own[0] * base[1] / both).sum(axis=-1) / (base[0] * own[1] / both).sum(axis=-1)
        )
