"""A gear's selectivity, from the rising limb of its catch."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import expit

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.frequencies import Classes
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.inputs import require_positive

MOST_CELLS = 100_000
_TRIALS = np.linspace(-1, 1, 9)


@dataclass(frozen=True)
class SelectivityFit:
    """Share retained = 1/(1 + exp(−(x − at_50)/width)), in the unit of the classes.

    `observed` is each class's catch as a share of what full selection would take.
    """

    at_50: Estimate
    at_95: Estimate
    width: Estimate
    observed: Floats
    fitted: NDArray[np.bool_]
    warnings: tuple[str, ...]

    def at(self, sizes: ArrayLike) -> Floats:
        return expit((np.asarray(sizes, dtype=float) - self.at_50.value) / self.width.value)


def numbers_present(classes: Classes, z: float, growth: GrowthCurve | None = None) -> Floats:
    """The relative numbers alive in each age group, or length class if growth is given."""
    require_positive("Z", z)
    ages = classes.edges if growth is None else growth.age_at(classes.edges)
    return -np.diff(np.exp(-z * (ages - ages[0])))


def fit_selectivity(
    classes: Classes,
    counts: Floats,
    *,
    present: Floats | None = None,
    up_to: float | None = None,
    bootstraps: int = 200,
    seed: int = 0,
) -> SelectivityFit:
    """Fit a logistic curve by least squares (Marshall 1985, ch. 8; Kanyerere 2003, 5.2.1).

    As in those studies, the classes up to the peak are fitted as shares of the peak. That
    ignores the deaths along the limb, and so puts the 50% point too early. With `present`, from
    `numbers_present`, the catch is compared with the fish alive instead, on a square-root scale
    and over every class. `up_to` ends the fitted range. It assumes that large fish are fully
    selected, which is untrue of a single gill-net mesh. The interval resamples the fish.
    """
    if classes.size * bootstraps > MOST_CELLS:
        raise NotEstimable("This fit is too large. Use wider classes or fewer bootstraps.")
    size = classes.midpoints
    allowed = size <= (np.inf if up_to is None else up_to * (1 + 1e-9))
    if present is not None:
        allowed &= present > 0
    rng = np.random.default_rng(seed)
    resamples = rng.multinomial(round(float(counts.sum())), counts / counts.sum(), bootstraps)
    catches = np.vstack([counts, resamples]) * allowed
    peaks = catches.argmax(axis=1)
    used = allowed & (np.arange(size.size) <= (peaks[:, None] if present is None else size.size))
    used = np.broadcast_to(used, catches.shape)
    if peaks[0] == 0 or used[0].sum() < 3:
        raise NotEstimable(
            "The catch has no rising limb of 3 classes. Use narrower classes, or a sample that "
            "includes the smallest fish caught."
        )
    shown = slice(0, int(np.flatnonzero(used.any(axis=0))[-1]) + 1)
    alive = None if present is None else np.nan_to_num(present[shown])
    middle, spread = _least_squares(catches[:, shown], used[:, shown], alive)
    at_50, width = size[0] + middle * classes.width, spread * classes.width
    if at_50[0] <= 0 or not -1 < middle[0] < np.flatnonzero(used[0])[-1]:
        raise NotEstimable("The 50% point lies outside the classes caught, so it cannot be placed.")
    half, most, breadth = [
        Estimate.from_draws(values[0], values[1:])
        for values in (at_50, at_50 + math.log(19) * width, width)
    ]
    warnings = []
    if present is None:
        observed = counts / counts[peaks[0]]
        warnings.append("Deaths along the limb are ignored, so the 50% point is early. Give Z.")
    else:
        full = present * expit((size - at_50[0]) / width[0])
        observed = counts / present * full[used[0]].sum() / counts[used[0]].sum()
    if spread[0] < 0.15:
        warnings.append("Selection rises within one class, so its width is not resolved.")
    return SelectivityFit(half, most, breadth, observed, used[0], tuple(warnings))


def _least_squares(
    catches: Floats, used: NDArray[np.bool_], present: Floats | None
) -> tuple[Floats, Floats]:
    """The 50% point and width of each row, in classes, by a grid that closes in on the best."""
    rows, places = np.arange(len(catches)), np.arange(catches.shape[1])
    middle, log_width = np.full(rows.size, places.size / 2 - 1), np.zeros(rows.size)
    shifts, stretches = (axis.ravel() for axis in np.meshgrid(_TRIALS, _TRIALS))
    shares = (catches / np.maximum(catches.max(axis=1, keepdims=True), 1e-300))[:, None]
    for reach in 0.55 ** np.arange(16):
        middles = middle[:, None] + shifts * reach * (places.size / 2 + 1)
        log_widths = np.maximum(log_width[:, None] + stretches * reach * 3, -3)
        curves = expit((places - middles[..., None]) / np.exp(log_widths)[..., None])
        if present is None:
            misfit = ((curves - shares) ** 2 * used[:, None]).sum(axis=2)
        else:
            # The catch's overall level is free, so the best curve is the one most in line with it.
            curves *= present * used[:, None]
            misfit = -np.sqrt(curves * shares).sum(axis=2) / np.sqrt(curves.sum(axis=2) + 1e-300)
        best = misfit.argmin(axis=1)
        middle, log_width = middles[rows, best], log_widths[rows, best]
    return middle, np.exp(log_width)
