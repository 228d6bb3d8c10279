"""Freezing, revising and advising."""

import csv
import io
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command

from assessments.indicators.advice import Finding, Verdict, advise_on_fishery, advise_on_stock
from assessments.indicators.cycle import run_cycle
from assessments.indicators.models import Run
from assessments.indicators.steps import surplus
from fishmon import __version__
from fishmon.accounts.actors import SYSTEM
from fishmon.core.errors import Refused
from tests.support.cycle import KAPENTA, add_total, adopt, cycle, figure, fleet
from tests.support.lake import add_licence, add_return, example_fishery

NORTH = "Ponta São João"
OVER, DOUBT, FINE = Verdict


@pytest.fixture
def filed(small):
    small.vessels.filter(code__startswith="S").delete()
    add_licence(small, "N-005", "Operator 9", NORTH, "A")
    for vessel, kg in (("N-001", 1111), ("N-002", 2222), ("N-003", 3333)):
        add_return(small, vessel, "2025-03", {2: kg})
    return small


def test_a_rerun_on_unchanged_records_changes_nothing(filed):
    adopt(filed)
    assert cycle(filed, "2025-03") == cycle(filed, "2025-03") == Run.objects.get()
    assert Run.objects.get().software_version == __version__


def test_a_late_return_makes_a_revision_that_says_what_moved_and_the_first_stays(filed):
    first = cycle(filed, "2025-03")
    add_return(filed, "N-005", "2025-03", {2: 9876})
    second = cycle(filed, "2025-03")
    assert (first.revision, second.revision) == (0, 1)
    assert figure(Run.objects.get(pk=first.pk), "catch", "2025-03", species=KAPENTA) == 6.666
    assert second.changes["causes"] == ["1 return for March 2025 came in late, or passed review."]
    [moved] = second.changes["figures"]
    assert (moved["authority"], moved["before"], moved["after"]) == ("N", 11, 21)


def test_the_next_month_reports_an_amendment_to_the_last(filed):
    cycle(filed, "2025-03")
    add_return(filed, "N-001", "2025-03", {2: 111})
    april = cycle(filed, "2025-04")
    assert april.revision == 0
    assert april.changes["causes"] == ["Records for March 2025 were added or amended."]


def test_new_parameters_revise_the_run_and_the_first_keeps_its_own(filed):
    adopt(filed)
    first = cycle(filed, "2025-03")
    adopt(filed, fleets=[fleet(["A", "B"], 3.0)])
    second = cycle(filed, "2025-03")
    assert (first.advice, second.advice) == ("within", "reduce")
    assert second.changes["causes"] == ["New parameters were adopted for Kapenta: fleets."]
    assert Run.objects.get(pk=first.pk).results["stocks"][0]["parameter_version"] == 1


def test_one_failed_model_does_not_stop_the_rest(filed, monkeypatch):
    adopt(filed)

    def break_halfway(cycle, stock):
        cycle.table.add("msy_fox", cycle.period, 1.0, "t", species=KAPENTA)
        stock.findings.append(Finding(OVER, "nonsense", "surplus", 1))
        raise ZeroDivisionError

    monkeypatch.setattr(surplus, "run_for_stock", break_halfway)
    run = run_cycle(actor=SYSTEM, fishery=filed, month=date(2025, 3, 1))
    assert run.results["failures"] == ["The equilibrium yield curves of Kapenta"]
    assert figure(run, "msy_fox", "2025-03", species=KAPENTA) is None
    assert run.advice == "within"


def test_only_some_roles_run_the_cycle_and_never_for_the_future(cast, small):
    with pytest.raises(PermissionDenied):
        run_cycle(actor=cast.fisher, fishery=small, month=date(2025, 3, 1))
    with pytest.raises(Refused, match="has not begun"):
        run_cycle(actor=cast.scientist, fishery=small, month=date(2190, 1, 1))


def test_the_command_exports_everything_unrounded_in_the_tidy_form(filed):
    cycle(filed, "2025-03")
    out = io.StringIO()
    call_command("export", "indicators", "--fishery", "small", "--month", "2025-03", stdout=out)
    header, *rows = csv.reader(io.StringIO(out.getvalue()))
    assert (
        ",".join(header) == "period,authority,basin,area,gear,species,indicator,value,low,high,unit"
    )
    assert ["2025-03", "N", "", "", "", KAPENTA, "catch", "6.666", "", "", "t"] in rows
    assert len({tuple(row[:7]) for row in rows}) == len(rows)
    assert all(sum(map(bool, row[1:4])) <= 1 for row in rows)


@pytest.mark.django_db
def test_effort_above_the_optimum_of_fox_on_standard_effort_calls_for_less():
    lake = example_fishery("small")
    adopt(lake, growth=None)
    for year, effort in zip(range(2015, 2020), (100, 300, 500, 700, 900), strict=True):
        add_total(lake, str(year), NORTH, round(effort * 2.718 ** (-effort / 500), 3), effort)
    advice = cycle(lake, "2019-12").results["advice"]
    assert advice["level"] == "reduce"
    assert "puts effort above its optimum of 500 nights" in advice["sentence"]


@pytest.mark.parametrize(
    ("findings", "level"),
    [
        ([], "not_known"),
        ([(FINE, "spr", 1), (FINE, "surplus", 1)], "within"),
        ([(OVER, "spr", 1), (FINE, "surplus", 1)], "reduce"),
        ([(FINE, "spr", 1), (OVER, "surplus", 1)], "reduce"),
        ([(FINE, "surplus", 1), (OVER, "surplus", 0)], "hold"),
        ([(DOUBT, "surplus", 1)], "hold"),
        ([(OVER, "surplus", 1), (FINE, "surplus", 2)], "hold"),
        ([(OVER, "surplus", 2), (FINE, "surplus", 1)], "reduce"),
    ],
)
def test_the_advice_is_the_first_that_applies(findings, level):
    found = [Finding(verdict, "a reason", *rest) for verdict, *rest in findings]
    assert advise_on_stock("Kapenta", found, []).level == level


def test_the_most_cautious_stock_leads_and_an_unknown_one_is_still_named():
    advice = advise_on_fishery(
        {
            "Bream": advise_on_stock("Bream", [Finding(FINE, "all is well", "spr", 1)], []),
            "Catfish": advise_on_stock("Catfish", [], []),
            "Bass": advise_on_stock("Bass", [Finding(OVER, "it is low", "spr", 1)], []),
        }
    )
    assert (advice.level, advice.reasons) == ("reduce", ("Bass: it is low",))
    assert advice.sentence.startswith("Reduce effort on Bass")
    assert "The state of Catfish is not known" in advice.sentence
