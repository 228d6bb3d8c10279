"""Age frequencies from length frequencies, through a sample of aged fish."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate, Floats
from assessments.methods.frequencies import Classes, age_groups, length_classes
from assessments.methods.inputs import counted
from assessments.methods.regression import Z95


@dataclass(frozen=True)
class KeyedAges:
    """`key` is length class by age, and each covered row adds up to 1.

    `uncovered` has the midpoints of classes with fish but no aged fish. Those fish, `unaged` in
    all, are in none of the `numbers`.
    """

    classes: Classes
    ages: Floats
    key: Floats
    numbers: Floats
    shares: tuple[Estimate, ...]
    mean_lengths: Floats
    uncovered: Floats
    unaged: float
    warnings: tuple[str, ...]


def apply_age_length_key(
    lengths: ArrayLike,
    ages: ArrayLike,
    counts: ArrayLike | None = None,
    width: float | None = None,
) -> KeyedAges:
    """Share each length class among ages as its aged fish are shared (Kanyerere 2003, 3.4).

    Give every measured fish, with NaN as the age of those not aged. Any units may be used. It
    assumes that the aged fish were picked at random within each class, from the same stock and
    season. Intervals are for two-stage sampling (Quinn and Deriso 1999).
    """
    length, age, count = counted(
        counts, lengths=lengths, ages=np.nan_to_num(np.asarray(ages, dtype=float), nan=-1)
    )
    known = age >= 0
    if not known.any():
        raise NotEstimable("No fish has an age, so there is no key.")
    classes = length_classes(length, width)
    groups, grouped = age_groups(age[known])
    aged = np.zeros((classes.size, groups.size))
    np.add.at(aged, (classes.index(length[known]), grouped), count[known])
    sampled, measured = aged.sum(axis=1), classes.tally(length, count)
    covered = sampled > 0
    key = aged / np.where(covered, sampled, 1)[:, None]
    numbers = measured @ key
    share, weight = numbers / numbers.sum(), measured * covered / numbers.sum()
    within = weight**2 / np.maximum(sampled - 1, 1) @ (key * (1 - key))
    margin = Z95 * np.sqrt(within + weight @ (key - share) ** 2 / numbers.sum())
    shares = tuple(
        Estimate(float(p), float(max(0, p - m)), float(min(1, p + m)))
        for p, m in zip(share, margin, strict=True)
    )
    mean_lengths = (measured * classes.midpoints) @ key / np.where(numbers > 0, numbers, np.nan)
    uncovered, unaged = (
        classes.midpoints[~covered & (measured > 0)],
        float(measured[~covered].sum()),
    )
    warnings = []
    if uncovered.size:
        warnings.append(
            f"The key has no aged fish in the classes centred on "
            f"{', '.join(f'{midpoint:g}' for midpoint in uncovered)}. Their {unaged:,.0f} fish "
            f"({unaged / measured.sum():.1%}) are left out of the ages."
        )
    return KeyedAges(
        classes, groups.midpoints, key, numbers, shares, mean_lengths, uncovered, unaged,
        tuple(warnings),
    )  # fmt: skip
