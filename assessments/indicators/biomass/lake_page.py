"""How the catch rate follows the lake's readings, some months or years later."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.http import HttpRequest

from assessments.indicators.biomass.line_page import NO_RUN
from assessments.indicators.cycle import latest_run
from assessments.indicators.table import monthly, select, yearly
from fishmon.core.charts import Chart, Reference, Series
from fishmon.core.months import add_months, parse_month, period_in_words
from fishmon.core.wording import counted
from fishmon.registry.models import Fishery
from surveys.common.blocks import Note, Table
from surveys.common.forms import Choices
from surveys.common.snapshots import label
from surveys.estimators.errors import SurveyError
from surveys.estimators.lake import LaggedCorrelation, lagged_correlations, without_seasons
from surveys.lake.models import QUANTITIES, LakeReading
from surveys.lake.series import readings_of

# By the step in time: its name, its months, and the longest lag tried.
STEPS = {
    "anomalies": ("Season removed", 1, 12),
    "months": ("Plain months", 1, 12),
    "years": ("Years", 12, 3),
}
CAUTION = (
    "The intervals allow for each period being like the last. Among so many lags one may stand out "
    "by chance, and two series that both drift will correlate whether or not one drives the other."
)


def blocks(request: HttpRequest, fishery: Fishery) -> Iterator[Any]:
    if (run := latest_run(fishery)) is None:
        yield Note(NO_RUN, "empty")
        return
    rates = select(run.public_table, "cpue", species=None).dropna(subset="value")
    readings = {name: readings_of(fishery, name) for name in QUANTITIES}
    fields: Any = LakeReading._meta.get_field
    read = {
        name: label(fields(name)) for name, one in readings.items() if one.monthly or one.yearly
    }
    if rates.empty or not read:
        yield Note("This needs both readings for the whole lake and a catch rate.", "empty")
        return
    choices, names = Choices(request.GET), run.results["fishery"]["species"]
    quantity = choices.pick("reading", "Reading", read)
    species = choices.pick("species", "Species", {one: names[one] for one in rates.species})
    rates = rates[rates.species == species]
    unit = choices.pick("unit", "Catch rate in", {one: one for one in rates.unit})
    rates = rates[rates.unit == unit]

    by_month = {parse_month(row.period): row.value for row in monthly(rates).itertuples()}
    whole_years = yearly(rates)[lambda rows: ~rows.provisional]
    by_year = {
        date(int(year), 1, 1): value
        for year, value in zip(whole_years.period, whole_years.value, strict=True)
    }
    series: dict[str, Any] = {
        "anomalies": (without_seasons(readings[quantity].monthly), without_seasons(by_month)),
        "months": (readings[quantity].monthly, by_month),
        "years": (readings[quantity].yearly, by_year),
    }
    found, reason = {}, ""
    for key, (_name, months, most) in STEPS.items():
        try:
            earlier, later = series[key]
            found[key] = lagged_correlations(earlier, later, most, months)
        except SurveyError as error:
            reason = str(error)
    step = choices.pick("step", "Compare", {key: STEPS[key][0] for key in found}) if found else ""
    yield choices
    yield Note(f"Catch rates are from the run for {period_in_words(run.period)}.")
    if found:
        yield from _relation(found[step], series[step], step, read[quantity], unit)
    else:
        yield Note(reason, "empty")


def _relation(
    lags: list[LaggedCorrelation], series: Any, step: str, reading: str, unit: str
) -> Iterator[Any]:
    months = STEPS[step][1]
    period = "year" if months == 12 else "month"
    best = max(lags, key=lambda one: abs(one.r))
    when = f"{counted(best.lag, period)} later" if best.lag else f"in the same {period}"
    doubt = "" if best.is_clear else " It could be chance."
    yield Note(
        f"The closest relation is with the catch rate {when}: r = {best.r:.2f}, "
        f"from {counted(best.n, period)}.{doubt}",
        "info",
    )
    points = [[getattr(one, name) for one in lags] for name in ("lag", "r", "low", "high")]
    yield Chart(
        f"{reading} and the later catch rate",
        f"Lag ({period}s)",
        "Correlation",
        [Series("", [str(lag) for lag in points[0]], points[1], "points", *points[2:])],  # type: ignore[arg-type]
        references=[Reference("", 0, tone="muted")],
        y_range=(-1, 1),
    )
    earlier, later = series
    pairs = [(earlier.get(add_months(at, -best.lag * months)), y) for at, y in later.items()]
    x, y = zip(*(pair for pair in pairs if pair[0] is not None), strict=True)
    unusual = ", above the usual" if step == "anomalies" else ""
    yield Chart(
        f"The catch rate {when}",
        f"{reading}{unusual}",
        f"Catch rate ({unit}){unusual}",
        [Series("", list(x), list(y), "points")],
        y_range=(None, None),
    )
    rows = [
        [
            *(counted(one.lag, period), one.n, f"{one.r:.2f}"),
            None if one.low is None else f"{one.low:.2f} to {one.high:.2f}",
        ]
        for one in lags
    ]
    yield Table("Each lag", ["Lag", "Pairs", "r", "95% interval"], rows, note=CAUTION)
