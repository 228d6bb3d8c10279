"""The importance of each prey in stomach contents."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from assessments.methods.errors import NotEstimable
from assessments.methods.inputs import finite


@dataclass(frozen=True)
class Prey:
    """Percentages by number, by mass and by frequency of occurrence, and the index."""

    name: str
    number: float
    mass: float
    frequency: float
    iri: float
    iri_percent: float


@dataclass(frozen=True)
class Diet:
    """`prey` is in order of importance. `stomachs` counts those that held food."""

    prey: tuple[Prey, ...]
    stomachs: int
    empty_stomachs: int
    warnings: tuple[str, ...]


def relative_importance(
    stomachs: ArrayLike, prey: ArrayLike, numbers: ArrayLike, masses: ArrayLike
) -> Diet:
    """IRI = (%N + %M) × %F, from one row for each prey in each stomach (Weyl 1998, ch. 3).

    Masses may be in any one unit. %F is of the stomachs that held food; an empty one is a row
    with number and mass 0. Prey that digests slowly is overstated.
    """
    names, kinds = np.unique(np.asarray(prey, dtype=str), return_inverse=True)
    every, owners = np.unique(np.asarray(stomachs, dtype=str), return_inverse=True)
    *_, number, mass = finite(stomachs=owners, prey=kinds, numbers=numbers, masses=masses)
    if min(number.min(initial=0), mass.min(initial=0)) < 0 or not (number.any() and mass.any()):
        raise NotEstimable("The stomachs must hold some prey, with no negative number or mass.")
    eaten = (number > 0) | (mass > 0)
    fed = np.unique(owners[eaten]).size
    by_number, by_mass = (100 * np.bincount(kinds, each) / each.sum() for each in (number, mass))
    occurrences = np.unique(np.column_stack([kinds, owners])[eaten], axis=0)[:, 0]
    frequency = 100 * np.bincount(occurrences, minlength=names.size) / fed
    iri = (by_number + by_mass) * frequency
    columns = np.column_stack([by_number, by_mass, frequency, iri, 100 * iri / iri.sum()])
    ranked = np.argsort(-iri, kind="stable")
    found = tuple(Prey(str(names[at]), *columns[at].tolist()) for at in ranked if iri[at] > 0)
    warnings = ("Under 30 stomachs held food, so rare prey will be missed.",) if fed < 30 else ()
    return Diet(found, fed, every.size - fed, warnings)
