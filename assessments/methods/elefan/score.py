"""Scores many growth curves at once against restructured length frequencies."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.frequencies import Classes


@dataclass(frozen=True)
class Recruitment:
    """`cohorts` start each year, evenly spaced from the anchor. `max_age` is in years."""

    cohorts: int = 1
    max_age: float | None = None

    def followed_to(self, k: ArrayLike) -> Floats:
        """The age to which a cohort is followed: by default, the year it reaches 95% of L∞."""
        rates = np.asarray(k, dtype=float)
        if self.max_age is None:
            return np.ceil(-math.log(0.05) / rates)
        return np.full_like(rates, self.max_age)


class Scorer:
    """Holds one table of scores, sample by class, ready for looking up."""

    def __init__(
        self, scores: Floats, times: Floats, classes: Classes, recruitment: Recruitment
    ) -> None:
        self.classes, self.recruitment = classes, recruitment
        self.times = (times - math.floor(times.min()))[:, None]
        # A blank class at each end of a sample takes the lengths that fall outside it.
        padded = np.pad(scores, ((0, 0), (1, 1)))
        self.first_cells = np.arange(0, padded.size, padded.shape[1])[:, None]
        self.scores = padded.ravel()
        positive = self.scores > 0
        starts = positive & ~np.roll(positive, 1)
        if not starts.any():
            raise NotEstimable("The samples have no peaks for a growth curve to pass through.")
        self.peaks = np.where(positive, np.cumsum(starts), 0).astype(np.int32)
        self.tops = np.append(0, np.maximum.reduceat(self.scores, np.flatnonzero(starts)))
        self.asp = float(self.tops.sum())

    def esp(self, linf: Floats, k: Floats, anchor: Floats) -> Floats:
        """The explained sum of peaks of each curve."""
        # With the slowest curves first, the curves that still have an older cohort are a prefix.
        order = np.argsort(k)
        linf, k, anchor = linf[order], k[order], anchor[order]
        spacing = 1 / self.recruitment.cohorts
        lives = self.recruitment.followed_to(k) / spacing
        # The youngest cohort's age in each sample, as a share of the spacing, in (0, 1].
        phase = (self.times - anchor) / spacing
        phase -= np.ceil(phase) - 1
        # Lengths are in classes, counted from the blank one below the first.
        ceiling = (linf - self.classes.lowest) / self.classes.width + 1
        to_grow = np.exp(phase * (-k * spacing)) * (linf / self.classes.width)
        slowing = np.exp(-k * spacing)

        total = np.zeros(k.size)
        last_peak, credited = np.zeros(phase.shape, np.int32), np.zeros(phase.shape)
        for older in range(math.ceil(lives[0] - 1e-9)):
            n = np.count_nonzero(lives > older + 1e-9)
            place = np.clip(ceiling[:n] - to_grow[:, :n], 0, self.classes.size + 1)
            if lives[n - 1] < older + 1 - 1e-9:
                place[phase[:, :n] + older > lives[:n]] = 0
            cells = place.astype(np.intp)
            cells += self.first_cells
            score, peak = self.scores.take(cells), self.peaks.take(cells)
            total[:n] += score.sum(axis=0)
            # Cohorts come in order of length, so those that share a peak follow one another.
            samples, curves = np.divmod(np.flatnonzero((peak == last_peak[:, :n]) & (peak > 0)), n)
            top = self.tops[peak[samples, curves]]
            surplus = score[samples, curves] + credited[samples, curves] - top
            total -= np.bincount(curves, surplus, k.size)
            score[samples, curves] = top
            last_peak, credited = peak, score
            to_grow = to_grow[:, :n] * slowing[:n]
        total[order] = total.copy()
        return total

    def rn(self, esp: ArrayLike) -> Floats:
        return 10 ** (np.asarray(esp, dtype=float) / self.asp) / 10
