"""A simulated stock, for timing the dynamic model and for studying its intervals."""

import numpy as np


def simulated_stock(seed: int = 1, good_and_bad_years: float = 0) -> tuple[np.ndarray, np.ndarray]:
    """The catches and index of a stock with an MSY of 125, fished down and let recover."""
    rng = np.random.default_rng(seed)
    harvest = np.r_[np.linspace(0.03, 0.4, 12), np.linspace(0.4, 0.1, 12)]
    biomass = [1000.0]
    for rate in harvest[:-1]:
        expected = biomass[-1] * (1 + 0.5 * (1 - biomass[-1] / 1000) - rate)
        biomass.append(expected * rng.lognormal(0, good_and_bad_years))
    return harvest * biomass, rng.lognormal(0, 0.12, 24) * biomass
