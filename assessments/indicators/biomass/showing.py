"""A run's line of biomass on catch rate, in words and charts, for its page and the bulletin."""

from typing import Any

import numpy as np
import pandas as pd

from assessments.indicators.table import monthly, select, yearly
from assessments.methods.biomass_from_catch import SIGNIFICANCE, BiomassLine, Scatter
from fishmon.core.charts import Chart, Series
from fishmon.core.figures import amount, percent, rate
from fishmon.core.months import format_month, months_between, parse_month

Calibration = dict[str, Any]


def line_in_words(found: Calibration) -> str:
    line = found["line"]
    if line is None:
        return f"There is no line for {found['basin']}. {found['reason']}"
    formula = (
        f"Tonnes in {found['basin']} = {amount(line['intercept_t'])} + {amount(line['slope'])} × "
        f"its catch rate in {found['unit'] or 'tonnes per unit of effort'}."
    )
    if (fit := line["scatter"]) is None:
        return (
            f"{formula} This line is stated, not fitted, so it has no interval. {found['reason']}"
        )
    text = f"{formula} It is fitted to {fit['n']} months, with r² {fit['r_squared']:.2f}."
    if fit["slope_p"] > SIGNIFICANCE:
        text += f" Its slope could be chance (p = {rate(fit['slope_p'])}), so do not rely on it."
    return text


def skill_in_words(found: Calibration) -> str:
    if not (skill := found["held_out"]):
        return ""
    verdict = (
        f"{percent(1 - skill['rmse_t'] / skill['mean_only_rmse_t'])} less than"
        if skill["skill"] > 0
        else "no better than"
    )
    return (
        f"Months held out of the fit were missed by about {amount(skill['rmse_t'])} t, which is "
        f"{verdict} with the mean of the other months alone."
    )


def scatter_chart(found: Calibration) -> Chart | None:
    pairs, line = found["pairs"], found["line"]
    if not pairs:
        return None
    cpue = [pair["cpue"] for pair in pairs]
    series = [Series("Surveyed months", cpue, [pair["tonnes"] for pair in pairs], "points")]
    if line and min(cpue) < max(cpue):
        scatter = line["scatter"] and Scatter(**line["scatter"])
        drawn = BiomassLine(line["intercept_t"], line["slope"], scatter)
        x = np.linspace(min(cpue), max(cpue), 25)
        y = np.array([drawn.at(one) for one in x])
        if scatter:
            reach = np.array([drawn.reach(one) for one in x])
            low, high = np.maximum(y - reach, 0), y + reach
            series.append(Series("Line, with 95% prediction band", x, y, "curve", low, high))
        else:
            series.append(Series("Stated line", x, y, "curve"))
    x_label = f"Catch rate ({found['unit']})"
    return Chart(f"Biomass and catch rate in {found['basin']}", x_label, "tonnes", series)


def biomass_chart(
    table: pd.DataFrame, species: str, basin: str, title: str, most_months: int = 1200
) -> Chart | None:
    """Surveys as points, over the biomass from catch: by month, or failing that by year."""
    surveyed, predicted = (
        select(table, indicator, species=species, basin=basin).dropna(subset="value")
        for indicator in ("biomass_survey", "biomass_from_catch")
    )
    by_month = monthly(predicted)
    if by_month.empty and len(predicted):
        years = [
            _series(label, [int(year) for year in rows.period], rows, kind)
            for label, rows, kind in (
                ("From catch", predicted, "line"),
                ("Mean of surveys", yearly(surveyed), "points"),
            )
            if len(rows)
        ]
        return Chart(title, "", "tonnes", years, x_is_year=True)
    surveyed = monthly(surveyed)
    series = []
    if len(by_month):
        ends = (parse_month(period) for period in (by_month.period.min(), by_month.period.max()))
        months = months_between(*ends)[-most_months:]
        rows = by_month.set_index("period").reindex([format_month(month) for month in months])
        series.append(_series("From catch", months, rows, "curve" if len(months) > 24 else "line"))
        if len(months) == most_months:
            surveyed = surveyed[surveyed.period >= format_month(months[0])]
    if len(surveyed):
        series.append(
            _series("Surveyed", list(map(parse_month, surveyed.period)), surveyed, "points")
        )
    return Chart(title, "", "tonnes", series) if series else None


def _series(label: str, x: list[Any], rows: pd.DataFrame, kind: Any) -> Series:
    value, low, high = (rows[name].tolist() for name in ("value", "low", "high"))
    return Series(label, x, value, kind, low, high)
