from dataclasses import replace

import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import across, residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.report import Figure, Report, figure
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.life_history.breeding import proportion
from assessments.methods.life_history.maturity import MaturityFit, fit_maturity
from fishmon.core.charts import Chart, Reference, Series
from fishmon.files.columns import Column, Type

MOST_GROUPS = 20


def run(data: Data, options: Options) -> Report:
    mature, counts = _share_mature(data), columns.counts(data)
    units = {"length": columns.length_unit(data), "age": columns.age_unit(data)}
    measures = [name for name in units if name in data]
    if not measures:
        raise BadInput("Maturity needs a column of length or of age.")
    figures: list[Figure] = []
    charts, warnings, refusals = [], [], []
    for name in measures:
        known, letter, unit = ~np.isnan(data[name]) & (counts > 0), name[0], units[name]
        given, label = (data[name][known], mature[known], counts[known]), name.capitalize()
        try:
            fit = fit_maturity(*given)
        except NotEstimable as refusal:
            refusals.append(refusal)
            figures.append(
                figure(f"{letter}50", f"{label} at 50% mature", None, unit, str(refusal))
            )
            continue
        figures += [
            figure(f"{letter}50", f"{label} at 50% mature", fit.at_50, unit),
            figure(f"{letter}95", f"{label} at 95% mature", fit.at_95, unit),
            figure(f"{name}_width", f"Width of the curve by {name}", fit.width, unit),
            figure(f"n_{name}", f"Fish with {'an age' if name == 'age' else 'a length'}", fit.n),
        ]
        charts += _charts(fit, name, unit, *given)
        warnings += [f"By {name}: {warning}" for warning in fit.warnings]
    if len(refusals) == len(measures):
        raise refusals[0]
    figures.append(figure("n", "Fish", counts.sum()))
    return Report(figures, [], charts, warnings, units=columns.known_units(data))


def _share_mature(data: Data) -> Floats:
    if "mature" in data:
        return data["mature"]
    if "number_mature" not in data or "count" not in data:
        raise BadInput("Maturity needs a column mature, or the columns number_mature and count.")
    return data["number_mature"] / data["count"]


def _charts(
    fit: MaturityFit, name: str, unit: str, sizes: Floats, mature: Floats, counts: Floats
) -> list[Chart]:
    few = np.unique(sizes).size <= MOST_GROUPS
    keys = sizes if few else np.digitize(sizes, across(sizes, MOST_GROUPS)[:-1])
    group = np.unique(keys, return_inverse=True)[1]
    totals, adults, middles, expected = (
        np.bincount(group, counts * values) for values in (1, mature, sizes, fit.at(sizes))
    )
    shares = [proportion(*pair) for pair in zip(adults, totals, strict=True)]
    values, low, high = zip(*((s.value, s.low, s.high) for s in shares), strict=True)
    series = [
        Series("Observed", middles / totals, values, "points", low, high),
        Series("Logistic", across(sizes), fit.at(across(sizes)), "curve"),
    ]
    x_label, half = f"{name.capitalize()} ({unit})", Reference("50%", fit.at_50.value, "x", "muted")
    return [
        Chart(
            f"Maturity by {name}", x_label, "Share mature", series, [half], y_range=(-0.03, 1.05)
        ),
        residual_chart(x_label, "share", middles / totals, (adults - expected) / totals),
    ]


METHOD = Method(
    name="maturity",
    title="Maturity",
    group="Condition and breeding",
    summary="Fits the share of fish mature by length, by age or by both, by logistic regression.",
    assumes="Fish were staged in the breeding season, so resting adults do not look immature.",
    reference="Weyl (1998), chapter 3; Kanyerere (2003), section 4.2.2.",
    columns=(
        columns.optional(columns.LENGTH),
        columns.optional(columns.AGE),
        Column("mature", Type.BOOLEAN, required=False, help="Yes or no, 1 or 0."),
        Column(
            "number_mature",
            Type.NUMBER,
            required=False,
            minimum=0,
            help="Instead of mature: how many of the row's count are mature.",
        ),
        replace(columns.COUNT, aliases=(*columns.COUNT.aliases, "total")),
    ),
    run=run,
)
