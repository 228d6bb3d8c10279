"""A mixture of normal distributions, fitted to counts in classes."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from assessments.methods.estimate import Floats
from assessments.methods.frequencies import Classes

_TINY = 1e-300


@dataclass(frozen=True)
class Mixture:
    means: Floats
    sds: Floats
    shares: Floats

    def probabilities(self, classes: Classes) -> Floats:
        """The chance that a fish is of each component (rows) and in each class (columns)."""
        return self.shares[:, None] * _normal_terms(self, classes)[0]

    def split(self, place: int) -> "Mixture":
        """The same mixture with one component cut in two."""
        mean, sd, share = self.means[place], self.sds[place], self.shares[place]
        return Mixture(
            np.append(np.delete(self.means, place), [mean - 0.8 * sd, mean + 0.8 * sd]),
            np.append(np.delete(self.sds, place), [0.6 * sd] * 2),
            np.append(np.delete(self.shares, place), [share / 2] * 2),
        )


def fit_mixture(start: Mixture, classes: Classes, observed: Floats) -> tuple[float, Mixture]:
    """The log-likelihood and the mixture that expectation-maximisation reaches from a start."""
    mixture, before = start, -np.inf
    for _ in range(600):
        mass, first, second = _normal_terms(mixture, classes)
        in_class = mixture.shares @ mass + _TINY
        likelihood = float(observed @ np.log(in_class))
        if likelihood - before < 1e-8 * observed.sum():
            break
        before, ratio = likelihood, observed / in_class
        weight = mass @ ratio + _TINY
        shift = first @ ratio / weight
        spread = np.sqrt(np.maximum(1 + second @ ratio / weight - shift**2, 0))
        mixture = Mixture(
            mixture.means + mixture.sds * shift,
            # The floor stops a component from shrinking onto one lucky class.
            np.maximum(mixture.sds * spread, classes.width / 2),
            mixture.shares * weight / observed.sum(),
        )
    order = np.argsort(mixture.means)
    return likelihood, Mixture(mixture.means[order], mixture.sds[order], mixture.shares[order])


def standard_errors(mixture: Mixture, classes: Classes, n: float) -> Floats:
    """Standard errors of the means, from the expected information. NaN if it is singular."""
    mass, first, second = _normal_terms(mixture, classes)
    shares = mixture.shares[:, None]
    gradient = np.vstack([shares * first, shares * second, mass[:-1] - mass[-1]])
    information = n * gradient / (mixture.shares @ mass + _TINY) @ gradient.T
    if not np.linalg.cond(information) < 1e12:
        return np.full(mixture.means.size, np.nan)
    return mixture.sds * np.sqrt(np.diag(np.linalg.inv(information))[: mixture.means.size])


def _normal_terms(mixture: Mixture, classes: Classes) -> tuple[Floats, Floats, Floats]:
    """The integrals of φ(z), zφ(z) and (z² − 1)φ(z) over each class, for each component."""
    z = (classes.edges - mixture.means[:, None]) / mixture.sds[:, None]
    density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    # Far above the mean, the difference of two values near 1 would round to nothing.
    mass = np.where(z[:, :-1] > 0, -np.diff(ndtr(-z)), np.diff(ndtr(z)))
    return mass, -np.diff(density), -np.diff(z * density)
