"""The page of biomass from catch. It reads only the latest run."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
from django.http import HttpRequest

from assessments.indicators.biomass import showing
from assessments.indicators.cycle import latest_run
from assessments.indicators.table import monthly, select
from assessments.methods.estimate import Estimate
from fishmon.core.figures import amount, rate
from fishmon.core.months import period_in_words
from fishmon.registry.models import Fishery
from surveys.common.blocks import Heading, Note, Table, interval
from surveys.common.forms import Choices

NO_RUN = "This page shows the latest monthly run, and there has been none yet."


def blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    if (run := latest_run(fishery)) is None:
        yield Note(NO_RUN, "empty")
        return
    result, names = run.results.get("biomass_from_catch", {}), run.results["fishery"]["species"]
    yield Note(f"From the run for {period_in_words(run.period)}. Each run fits the line again.")
    if lines := result.get("lines"):
        choices = Choices(request.GET)
        labels = {str(n): f"{names[x['species']]}, {x['basin']}" for n, x in enumerate(lines)}
        found = lines[int(choices.pick("line", "Species and basin", labels))]
        yield choices
        yield Heading(f"{names[found['species']]} in {found['basin']}")
        yield from _line_blocks(found, run.public_table)
    else:
        absent = "No basin had been surveyed, and no stock has a stated line."
        yield Note(result.get("reason", absent), "empty")
    yield Table(
        "Biomass from yield and fishing mortality, B = Y/F",
        ["Species", "Year", "Catch (t)", "F (per year)", "Biomass (t)"],
        [
            [names[x["species"]], str(x["year"]), x["yield_t"], rate(x["yearly_f"]), x["tonnes"]]
            for x in result.get("from_yield", ())
        ],
        note="This is the mean biomass of the sizes that are fished, so surveys often find more.",
    )


def _line_blocks(found: dict[str, Any], table: pd.DataFrame) -> Iterator[Any]:
    species, basin, skill = found["species"], found["basin"], found["held_out"]
    is_sound = skill and skill["skill"] > 0
    text = f"{showing.line_in_words(found)} {showing.skill_in_words(found)}"
    yield Note(text, "info" if is_sound else "warning")
    charts = (
        showing.scatter_chart(found),
        showing.biomass_chart(table, species, basin, f"Biomass in {basin}"),
        showing.biomass_chart(table, species, "", "Biomass in the whole lake"),
    )
    yield from filter(None, charts)
    guesses = skill["predicted_t"] if skill else [None] * len(found["pairs"])
    yield Table(
        "Months with both a survey and a catch rate",
        ["Month", f"Catch rate ({found['unit']})", "Surveyed (t)", "When held out (t)", "Notes"],
        [
            [pair["period"], pair["cpue"], pair["tonnes"], guess, pair["note"]]
            for pair, guess in zip(found["pairs"], guesses, strict=True)
        ][::-1],
        text=(0, 4),
        note=_held_out_note(skill) if skill else "",
    )
    left_out = [[one["period"], one["reason"]] for one in reversed(found["left_out"])]
    title = f"Surveyed months left out ({len(left_out)})"
    yield Table(title, ["Month", "Why"], left_out, text=(0, 1), folded=len(left_out) > 6)
    yield _predictions(table, species, basin)


def _held_out_note(skill: dict[str, Any]) -> str:
    return (
        "Each month is predicted by a line fitted to all the others. The root mean square error is "
        f"{amount(skill['rmse_t'])} t, against {amount(skill['mean_only_rmse_t'])} t for their "
        f"mean. {skill['inside_interval']} of {len(skill['predicted_t'])} fell within the 95% "
        "prediction interval."
    )


def _predictions(table: pd.DataFrame, species: str, basin: str) -> Table:
    own, lake = (
        select(table, "biomass_from_catch", species=species, basin=place).set_index("period")
        for place in (basin, "")
    )
    surveyed = monthly(select(table, "biomass_survey", species=species, basin=basin))
    months = [period for period in own.index if len(period) == 7]
    periods = sorted(set(months or own.index) - set(surveyed.dropna(subset="value").period))
    rows = [
        [period, *_cells(own, period), *_cells(lake, period), own.note[period] or lake.note[period]]
        for period in reversed(periods)
    ]
    return Table(
        "Months with no survey" if months else "Each year",
        ["Period", f"{basin} (t)", "95% interval", "Whole lake (t)", "95% interval", "Notes"],
        rows,
        text=(0, 5),
    )


def _cells(rows: pd.DataFrame, period: str) -> tuple[float | None, str]:
    value, low, high = (
        None if pd.isna(figure := rows[name][period]) else float(figure)
        for name in ("value", "low", "high")
    )
    return value, interval(None if value is None else Estimate(value, low, high))
