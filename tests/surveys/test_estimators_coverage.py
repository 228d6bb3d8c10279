"""95% intervals must cover the truth in 90% to 98% of simulated surveys."""

from datetime import date

import numpy as np
import pytest
from scipy.signal import lfilter

from assessments.methods.biomass_from_catch import fit_biomass_line
from surveys.estimators.lake import lagged_correlations
from surveys.estimators.means import mean_of, stratified_mean
from surveys.estimators.measurements import mean_length
from surveys.estimators.shoreline import fish_kill, transect_per_metre

# Each has a mean of 1. Kariba's stations have a standard deviation of 1.0 in natural logs.
PATCHINESS = {
    "as at Kariba": lambda rng, n: rng.lognormal(-0.5, 1.0, n),
    "mild": lambda rng, n: rng.lognormal(-0.125, 0.5, n),
    "gamma": lambda rng, n: rng.gamma(1, 1, n),
    "a fifth empty": lambda rng, n: rng.lognormal(-0.32, 0.8, n) * (rng.random(n) < 0.8) / 0.8,
}


def assert_covers(survey, surveys=500):
    rng = np.random.default_rng(1985)
    results = [survey(rng) for _ in range(surveys)]
    hits = sum(found.low is not None and found.low <= true <= found.high for found, true in results)
    assert 0.90 <= hits / surveys <= 0.98


@pytest.mark.parametrize("stations", [5, 10, 30])
@pytest.mark.parametrize("patchiness", PATCHINESS)
def test_transect_and_cove_means(patchiness, stations):
    # Among twelve cases of 500 surveys, chance alone would take one outside the band.
    assert_covers(lambda rng: (mean_of(58 * PATCHINESS[patchiness](rng, stations)), 58), 1500)


def test_stratified_trawl_biomass():
    areas, densities = {"A": 220, "B": 900, "C": 540}, {"A": 8, "B": 30, "C": 15}
    hauls = {"A": 4, "B": 12, "C": 8}
    truth = sum(areas[name] * densities[name] for name in areas)

    def survey(rng):
        draw = PATCHINESS["as at Kariba"]
        samples = {name: densities[name] * draw(rng, hauls[name]) for name in areas}
        return stratified_mean(samples, areas).total, truth

    assert_covers(survey)


def test_dead_fish_that_are_clumped_by_site():
    def survey(rng):
        sites = 3 * rng.gamma(0.7, 1 / 0.7, 17)
        counts = [
            (str(site), transect_per_metre(count, 12))
            for site, per_metre in enumerate(sites)
            for count in rng.poisson(12 * per_metre, 6)
        ]
        return fish_kill(counts, 56_000).fish, 3 * 56_000

    assert_covers(survey)


@pytest.mark.parametrize("months", [6, 20])
def test_biomass_predicted_for_a_month_not_in_the_fit(months):
    def survey(rng):
        biomass = 5000 * rng.lognormal(0, 0.5, months + 1)
        cpue = biomass / 20_000 * rng.lognormal(0, 0.08, months + 1)
        surveyed = biomass * rng.lognormal(-0.5, 1, (10, months + 1)).mean(axis=0)
        try:
            return fit_biomass_line(cpue[1:], surveyed[1:]).predict(cpue[0]).tonnes, surveyed[0]
        except ValueError:
            return survey(rng)

    assert_covers(survey)


def test_mean_length_from_hauls_whose_fish_are_alike():
    def survey(rng):
        fish = rng.integers(20, 200, 8)
        means = rng.normal(55, 5, 8) + rng.normal(0, 8 / np.sqrt(fish))
        return mean_length(means * fish, fish), 55

    assert_covers(survey)


def test_correlation_of_unrelated_series_that_each_drift():
    months = [date(2000 + at // 12, at % 12 + 1, 1) for at in range(96)]

    def survey(rng):
        level, cpue = lfilter([1], [1, -0.8], rng.normal(size=(2, 96)))
        series = [dict(zip(months, values, strict=True)) for values in (level, cpue)]
        return lagged_correlations(*series, most_lag=0)[0], 0

    assert_covers(survey)
