import numpy as np
import pytest
from scipy.special import stdtrit

from assessments.examples.simulator import RigLake, Settings
from assessments.methods.cpue.gear_power import observed_power, standard_effort
from assessments.methods.cpue.standardise import NO_CATCH, NOT_LINKED, standardise_cpue
from assessments.methods.errors import NotEstimable

ABUNDANCE = np.array([1.3, 1.1, 1.0, 0.9, 1.0, 0.7])


def fleet(seed=0, vessels=30, roaming=0.3):
    """Columns of month, area, vessel, catch and effort. The better half joins at half time."""
    rng = np.random.default_rng(seed)
    month, vessel = (grid.ravel() for grid in np.meshgrid(range(6), range(vessels)))
    better = vessel >= vessels // 2
    area = np.where(rng.random(month.size) < roaming, rng.integers(0, 3, month.size), vessel % 3)
    effort = rng.integers(10, 25, month.size).astype(float)
    skill = rng.lognormal(0, 0.3, vessels)[vessel] * (1 + better)
    catch = effort * ABUNDANCE[month] * (1 + area / 2) * skill * rng.gamma(10, 0.1, month.size)
    fished = ~better | (month >= 3)
    return [column[fished] for column in (month, area, vessel, catch, effort)]


def plain_glm(month, area, vessel, catch, effort):
    """The index and its clustered log errors, from a dense design matrix and IRLS."""
    design = np.hstack([np.eye(f.max() + 1)[f] for f in (month, area, vessel)])
    mean = catch + catch.mean()
    for _ in range(30):
        working = np.log(mean / effort) + catch / mean - 1
        bread = np.linalg.pinv(design.T @ (design * mean[:, None]), 1e-11, hermitian=True)
        beta = bread @ design.T @ (mean * working)
        mean = effort * np.exp(design @ beta)
    index = np.exp(beta[:6]) / np.exp(beta[:6]).mean()
    scores = np.eye(vessel.max() + 1)[vessel].T @ (design * (catch - mean)[:, None])
    influence = scores @ bread[:, :6] @ (np.eye(6) - index / 6).T
    return index, np.sqrt((influence**2).sum(axis=0) * len(scores) / (len(scores) - 1))


def values(result):
    return np.array([estimate.value for estimate in result.index.values()])


def joined(columns, *rows):
    return [np.r_[old, new] for old, new in zip(columns, zip(*rows, strict=True), strict=True)]


@pytest.mark.parametrize("roaming", [0.3, 0])
def test_index_and_errors_equal_a_plain_glm_even_when_vessels_never_change_area(roaming):
    columns = fleet(roaming=roaming)
    columns[3][::17] = 0
    result = standardise_cpue(*columns)
    index, errors = plain_glm(*columns)
    assert values(result) == pytest.approx(index, rel=1e-8)
    highs = [estimate.high for estimate in result.index.values()]
    assert highs == pytest.approx(index * np.exp(stdtrit(29, 0.975) * errors), rel=1e-6)


def test_intervals_cover_known_abundance_while_raw_cpue_misleads():
    results = [standardise_cpue(*fleet(seed)) for seed in range(150)]
    covered = [
        r.index[month].spans(truth) for r in results for month, truth in enumerate(ABUNDANCE)
    ]
    assert 0.92 <= np.mean(covered) <= 0.98
    halves = [result.mean_of([3, 4, 5]).spans(ABUNDANCE[3:].mean()) for result in results]
    assert 0.9 <= np.mean(halves) <= 0.99
    assert np.mean([result.raw[4] / result.raw[2] for result in results]) > 1.4


def test_recovers_the_simulators_abundance_when_better_vessels_join():
    lake = RigLake(Settings("2025-12", seed=1, vessels=60, years=3, slip_share=0))
    nights = lake.nights()
    month = nights["date"].astype(str).str[:7]
    result = standardise_cpue(
        month, nights["area"], nights["vessel"], nights["true_kg"], nights["power"]
    )
    truth = lake.truth["abundance"].to_numpy()[-len(result.index) :]
    error = np.log(values(result) / truth).std()
    raw_error = np.log(np.array(list(result.raw.values())) / truth).std()
    assert error < 0.05
    assert error < raw_error / 1.5


def test_nights_give_the_same_index_as_their_monthly_sums_in_any_unit():
    month, area, vessel, catch, effort = fleet()
    twice = [np.r_[column, column] for column in (month, area, vessel)]
    nights = standardise_cpue(*twice, np.r_[catch * 1e6, catch * 0], np.r_[effort, effort] / 2)
    assert values(nights) == pytest.approx(values(standardise_cpue(*fleet())))


def test_a_vessel_or_area_that_never_catches_changes_nothing():
    result = standardise_cpue(
        *joined(fleet(), (0, 0, 99, 0, 20), (5, 0, 99, 0, 5), (2, 7, 1, 0, 9))
    )
    assert values(result) == pytest.approx(values(standardise_cpue(*fleet())))
    assert "never caught this species are left out: 1" in result.warnings[0]


def test_months_confounded_with_a_new_fleet_or_area_get_a_reason_and_no_index():
    extra = (6, 0, 90, 50, 9), (7, 0, 90, 60, 9), (8, 9, 1, 70, 9), (9, 0, 1, 0, 9)
    result = standardise_cpue(*joined(fleet(), *extra))
    assert result.left_out == {6: NOT_LINKED, 7: NOT_LINKED, 8: NOT_LINKED, 9: NO_CATCH}
    assert values(result) == pytest.approx(values(standardise_cpue(*fleet())))
    with pytest.raises(NotEstimable, match="Not every month"):
        result.mean_of([5, 6])


def test_a_month_of_one_vessel_is_not_shown_as_precise():
    result = standardise_cpue(*joined(fleet(), (6, 0, 0, 20, 20)))
    widths = [estimate.high / estimate.low for estimate in result.index.values()]
    assert widths[6] > 2 * max(widths[:6])


def test_one_vessel_gives_an_index_with_no_interval():
    result = standardise_cpue(["a", "b"], ["x", "x"], ["v", "v"], [30, 10], [1, 1])
    assert (result.index["a"].value, result.index["a"].low) == (pytest.approx(1.5), None)


@pytest.mark.parametrize(
    ("columns", "reason"),
    [
        (([], [], [], [], []), "No catch"),
        (([1, 2], [1, 1], [1, 2], [5, 6], [1, 1]), "two or more months"),
        (([1, 2], [1, 1], [1, 1], [5, 6], [1, 0]), "Record 2 has a catch but no effort"),
        (([1, 2], [1, 1], [1, 1], [np.nan, 6], [1, 1]), "catch of record 1"),
        (([1], [1, 1], [1, 1], [5, 6], [1, 1]), "one value for each record"),
    ],
)
def test_unusable_records_give_a_reason(columns, reason):
    with pytest.raises(NotEstimable, match=reason):
        standardise_cpue(*columns)


def test_standard_effort_marshall_1985_chapter_5():
    assert standard_effort({"A": 905, "B": 4260, "C": 898}, {"A": 1, "B": 1.5, "C": 2}) == 9091


def test_a_gear_gets_no_credit_for_richer_water():
    records = [
        ("A", "poor", 1, 90, 90),
        ("A", "rich", 2, 40, 10),
        ("B", "poor", 3, 15, 10),
        ("B", "rich", 4, 540, 90),
        ("C", "far", 5, 900, 10),
    ]
    found = observed_power(*zip(*records, strict=True), reference="A")
    assert found["B"].power.value == pytest.approx(1.5)
    assert found["C"].power is None
    assert "did not fish in any area" in found["C"].reason


def test_power_intervals_cover_the_truth():
    covered = []
    for seed in range(200):
        columns = fleet(seed)
        area, vessel, catch, effort = (column[columns[0] >= 3] for column in columns[1:])
        found = observed_power(vessel >= 15, area, vessel, catch, effort, reference=False)
        covered.append(found[True].power.spans(2))
    assert 0.92 <= np.mean(covered) <= 0.99
