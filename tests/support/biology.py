"""Simulated fish, and plain versions of the fast paths to hold them to."""

import math
from pathlib import Path

import numpy as np
from scipy.optimize import curve_fit

from assessments.methods.elefan.samples import length_samples

PUBLISHED = Path(__file__).parents[1] / "data" / "published"


def published(name):
    return np.loadtxt(PUBLISHED / f"{name}.csv", delimiter=",", skiprows=1, unpack=True)


def von_bertalanffy(age, linf, k, t0):
    return linf * (1 - np.exp(-k * (age - t0)))


def aged_fish(rng, n=400, *, whole_years=True):
    """L∞ 300, K 0.4, t0 −0.5, with fewer old fish and a scatter that grows with length."""
    ages = 1 + np.minimum(rng.exponential(2.5, n), 12)
    ages = np.floor(ages) if whole_years else ages
    return ages, von_bertalanffy(ages, 300, 0.4, -0.5) * (1 + 0.08 * rng.standard_normal(n))


def plain_growth_fit(ages, lengths, start=(300, 0.4, -0.5)):
    return curve_fit(von_bertalanffy, ages, lengths, start, xtol=1e-12, ftol=1e-12)[0]


def cohort_samples(rng, *, linf=100, k=0.8, z=1.2, cohorts=1, months=range(12), n=300, width=4):
    """Monthly samples of a stock that spawns in short pulses, the first at 0.2 of the year."""
    dates, lengths = [], []
    for month in months:
        ages = ((month + 0.5) / 12 - 0.2) % (1 / cohorts) + np.arange(8 * cohorts) / cohorts
        ages = ages[von_bertalanffy(ages, linf, k, 0) > 0.12 * linf]
        alive = np.exp(-z * ages)
        caught = rng.choice(ages, n, p=alive / alive.sum()) + rng.normal(0, 0.02 / cohorts, n)
        lengths += list(von_bertalanffy(caught, linf, k, 0) * rng.normal(1, 0.04, n))
        dates += [np.datetime64("2024-01") + month + np.timedelta64(14, "D")] * n
    return length_samples(dates, np.maximum(lengths, 1), width=width)


def plain_elefan_score(scores, times, classes, linf, k, anchor, cohorts=1, max_age=None):
    """Rn, one cohort and one sample at a time."""
    oldest = max_age or math.ceil(-math.log(0.05) / k)
    explained = available = 0.0
    for row, time in zip(scores, times, strict=True):
        crossings = [0] * len(row)
        age = (time - anchor) % (1 / cohorts) or 1 / cohorts
        while age <= oldest:
            place = math.floor((linf * (1 - math.exp(-k * age)) - classes.lowest) / classes.width)
            if 0 <= place < len(row):
                crossings[place] += 1
            age += 1 / cohorts
        peak = []
        for score, crossed in zip([*row, 0], [*crossings, 0], strict=True):
            if score > 0:
                peak.append((score, crossed))
                continue
            explained += score * crossed
            if peak:
                top = max(score for score, _ in peak)
                available += top
                twice = sum(crossed for _, crossed in peak) > 1
                explained += top if twice else sum(score * crossed for score, crossed in peak)
                peak = []
    return 10 ** (explained / available) / 10
