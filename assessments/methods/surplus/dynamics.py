"""The biomass-dynamic model, and a least-squares search that runs many fits side by side.

Parameters are rows of (ln r, ln K) or (ln r, ln K, ln B₁/K), with K in the unit of the catch.
"""

import numpy as np
from numpy.typing import NDArray

from assessments.methods.estimate import Floats
from assessments.methods.surplus.series import Model

# With yearly steps, a stock with r above 2 swings wildly even when unfished.
R_RANGE = (0.01, 2.0)
K_RANGE_IN_CATCHES = (0.5, 1_000.0)
INITIAL_RANGE = (0.02, 2.0)
B_MSY_OVER_K = {"schaefer": 0.5, "fox": float(np.exp(-1))}
F_MSY_OVER_R = {"schaefer": 0.5, "fox": 1.0}
MAX_ITERATIONS = 300


def surplus(model: Model, depletion: Floats) -> tuple[Floats, Floats]:
    """Production in units of rK at each B/K, and its slope."""
    if model == "fox":
        log = np.log(depletion)
        return -depletion * log, -log - 1
    return depletion * (1 - depletion), 1 - 2 * depletion


class Dynamics:
    """One series of catches, and the years in which its index was observed."""

    def __init__(
        self, model: Model, catch: Floats, observed: NDArray[np.bool_], estimate_initial: bool
    ) -> None:
        self.model = model
        self.catch = catch
        self.observed = np.flatnonzero(observed)
        ranges = [R_RANGE, tuple(catch.max() * k for k in K_RANGE_IN_CATCHES), INITIAL_RANGE]
        self.lower, self.upper = np.log(ranges[: 3 if estimate_initial else 2]).T

    def depletion(self, theta: Floats) -> Floats:
        """B/K for each row, at the start of every year and the end of the last."""
        return self._run(theta)[0].T

    def starts(self, log_index: Floats) -> Floats:
        """For each of several r (and B₁/K), the best K on a grid."""
        initial = [np.log([0.25, 0.5, 1.0])] if self.lower.size == 3 else []
        log_r = np.log(np.geomspace(0.03, 1.8, 10))
        log_k = np.linspace(self.lower[1], self.upper[1], 60)
        grid = np.stack(np.meshgrid(log_r, log_k, *initial), axis=-1).reshape(
            60, -1, self.lower.size
        )
        cost = self._linearise(grid.reshape(-1, self.lower.size), log_index[None])[0]
        best = cost.reshape(60, -1).argmin(axis=0)
        return grid[best, np.arange(best.size)]

    def fit(self, theta: Floats, log_index: Floats) -> tuple[Floats, Floats]:
        """Levenberg-Marquardt from each row of `theta` to the same row of `log_index`.

        Returns the parameters and the sums of squares, infinite where the search did not settle.
        """
        theta = theta.copy()
        log_index = np.broadcast_to(log_index, (len(theta), self.observed.size))
        cost, gradient, curvature = self._linearise(theta, log_index)
        damping = np.full(len(theta), 1e-4)
        rows = np.flatnonzero(np.isfinite(cost))
        for _ in range(MAX_ITERATIONS):
            if not rows.size:
                break
            trial = self._step(theta[rows], gradient[rows], curvature[rows], damping[rows])
            new_cost, new_gradient, new_curvature = self._linearise(trial, log_index[rows])
            gain = cost[rows] - new_cost
            settled = np.abs(trial - theta[rows]).max(axis=1) < 1e-7
            settled |= (np.abs(gain) < 1e-11 * cost[rows]) & (damping[rows] < 1)
            better = gain > 0
            moved = rows[better]
            theta[moved], cost[moved] = trial[better], new_cost[better]
            gradient[moved], curvature[moved] = new_gradient[better], new_curvature[better]
            damping[rows] = np.maximum(damping[rows] * np.where(better, 0.3, 5), 1e-9)
            rows = rows[~settled]
        cost[rows] = np.inf
        return theta, cost

    def _step(self, theta: Floats, gradient: Floats, curvature: Floats, damping: Floats) -> Floats:
        # A parameter pressed against its bound is held there, so that the others move freely.
        free = ~((theta <= self.lower) & (gradient < 0) | (theta >= self.upper) & (gradient > 0))
        system = curvature * (free[:, :, None] & free[:, None, :])
        size = np.trace(system, axis1=1, axis2=2) + 1e-30
        system += (damping * size)[:, None, None] * np.eye(theta.shape[1])
        step = np.linalg.solve(system, (gradient * free)[..., None])[..., 0]
        step /= np.maximum(np.abs(step).max(axis=1, keepdims=True), 1)
        return np.clip(theta + step, self.lower, self.upper)

    def _linearise(self, theta: Floats, log_index: Floats) -> tuple[Floats, Floats, Floats]:
        """Sum of squares, J'r and J'J. Centring on the mean is the closed form of q."""
        depletion, sensitivity = self._run(theta)
        with np.errstate(all="ignore"):
            seen = depletion[self.observed]
            residuals = log_index.T - np.log(seen)
            residuals -= residuals.mean(axis=0)
            jacobian = sensitivity[self.observed] / seen[:, None]
            jacobian -= jacobian.mean(axis=0)
            # There is no floor: parameters under which the catches empty the lake are impossible.
            cost = np.where((depletion > 0).all(axis=0), (residuals**2).sum(axis=0), np.inf)
            return (
                cost,
                np.einsum("tpn,tn->np", jacobian, residuals),
                np.einsum("tpn,tqn->npq", jacobian, jacobian),
            )

    def _run(self, theta: Floats) -> tuple[Floats, Floats]:
        """B/K by year and row, and its derivatives by year, parameter and row."""
        r, k, *initial = np.exp(theta.T)
        taken = self.catch[:, None] / k
        depletion = np.ones((self.catch.size + 1, len(theta)))
        sensitivity = np.zeros((self.catch.size + 1, *theta.T.shape))
        if initial:
            depletion[0] = sensitivity[0, 2] = initial[0]
        with np.errstate(all="ignore"):
            for year in range(self.catch.size):
                production, slope = surplus(self.model, depletion[year])
                production *= r
                depletion[year + 1] = depletion[year] + production - taken[year]
                sensitivity[year + 1] = sensitivity[year] * (1 + r * slope)
                sensitivity[year + 1, 0] += production
                sensitivity[year + 1, 1] += taken[year]
        return depletion, sensitivity
