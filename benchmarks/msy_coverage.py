"""How often the dynamic model's 95% interval holds a simulated stock's true MSY.

Run it with `python -m benchmarks.msy_coverage`.
"""

import numpy as np

from assessments.methods.errors import NotEstimable
from assessments.methods.surplus.dynamic import fit_dynamic
from benchmarks.stocks import simulated_stock

STOCKS = 300
TRUE_MSY = 125


def report(good_and_bad_years: float) -> str:
    found = []
    for seed in range(STOCKS):
        catch, index = simulated_stock(seed, good_and_bad_years)
        try:
            fit = fit_dynamic(range(catch.size), catch, index, seed=seed)
        except NotEstimable:
            continue
        if fit.identified:
            found.append((fit.msy.spans(TRUE_MSY), abs(fit.msy.value / TRUE_MSY - 1)))
    covered, error = np.transpose(found)
    return (
        f"Yearly shocks of {good_and_bad_years:.0%}: {len(found)} of {STOCKS} identified, "
        f"{covered.mean():.0%} of those covered, median error {np.median(error):.1%}"
    )


if __name__ == "__main__":
    for shocks in (0, 0.05, 0.1):
        print(report(shocks), flush=True)
