"""500 independent surveys of one simulated month, whose every trip is known."""

from collections import defaultdict
from itertools import groupby

import numpy as np
import pytest

from assessments.examples.simulator import CreelLake, Settings
from surveys.estimators.creel import Trip
from surveys.estimators.creel_strata import Design, Fieldwork, stratify
from surveys.estimators.creel_totals import CreelTotal

GEARS = ("gill", "seine", "line")


def estimate(clerk, month):
    work = defaultdict(Fieldwork)
    for row in clerk.counts:
        work[row["area"], row["gear"]].counts[row["date"]].append(row["fishers"])
    for _, rows in groupby(clerk.interviews, lambda row: row["interview"]):
        row, *_ = rows = list(rows)
        catch = {row["species"]: row["catch_kg"] for row in rows}
        trip = Trip(row["date"], row["effort"], catch, row["complete"] == "yes")
        work[row["area"], row["gear"]].trips.append(trip)
    strata = defaultdict(list)
    for (area, gear), fieldwork in work.items():
        strata[gear] += stratify(area, gear, fieldwork, Design(gears_in_hours={"line"}), [month])
    return {gear: CreelTotal(found) for gear, found in strata.items()}


@pytest.fixture(scope="module")
def surveys():
    lake = CreelLake(Settings("2025-12", years=1))
    month = lake.months[-1]
    found = [estimate(lake.survey(month, n), month.start_time.date()) for n in range(500)]
    return lake.truth[lake.truth.period == str(month)], found


@pytest.mark.parametrize("gear", GEARS)
@pytest.mark.parametrize("figure", ["effort", "catch"])
def test_estimates_are_unbiased_and_their_intervals_cover_the_truth(surveys, gear, figure):
    truth, found = surveys
    truth = truth[truth.gear == gear]
    if figure == "effort":
        true = truth.drop_duplicates("area").effort.sum()
        estimates = [survey[gear].effort.estimate() for survey in found]
    else:
        true = truth.catch_t.sum() * 1000
        estimates = [survey[gear].catch_kg().estimate() for survey in found]
    assert np.mean([e.value for e in estimates]) == pytest.approx(true, rel=0.03)
    coverage = np.mean([e.low <= true <= e.high for e in estimates])
    print(f"{gear} {figure}: {coverage:.1%}")
    assert 0.90 <= coverage <= 0.98
