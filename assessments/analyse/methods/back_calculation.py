import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import across, points
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.growth.back_calculation import fraser_lee
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type

MOST_RINGS = 40
RINGS = tuple(
    Column(
        f"ring_{number}",
        Type.NUMBER,
        required=number == 1,
        blank=True,
        positive=True,
        help="The first ring's radius, in the unit of radius; then ring_2 and so on."
        * (number == 1),
    )
    for number in range(1, MOST_RINGS + 1)
)


def run(data: Data, options: Options) -> Report:
    numbers = [number for number, ring in enumerate(RINGS, start=1) if ring.name in data]
    rings = np.column_stack([data[f"ring_{number}"] for number in numbers])
    found = fraser_lee(data["length"], data["radius"], rings, options["intercept"])
    unit = columns.length_unit(data)
    means = [mean for mean in found.means if mean]
    values, low, high = zip(*((mean.value, mean.low, mean.high) for mean in means), strict=True)
    counts = np.isfinite(rings).sum(axis=0)
    figures = [
        figure("intercept", "Intercept", found.intercept, unit),
        figure("n", "Fish", len(data)),
    ]
    at_rings = Series("Mean", numbers, values, "points", low, high)
    charts = [Chart("Length at each ring", "Ring", f"Length ({unit})", [at_rings], x_is_year=True)]
    if found.line:
        figures.append(figure("r_squared", "r² of length on radius", found.line.r_squared))
        ends = across(data["radius"], 2)
        series = [
            points("Fish", data["radius"], data["length"]),
            Series("Fitted", ends, found.line.at(ends), "curve"),
        ]
        charts.append(Chart("Length against radius", "Radius", f"Length ({unit})", series))
    title = f"Mean length at each ring ({unit})"
    by_ring = table("rings", title, ring=numbers, n=counts, length=values, low=low, high=high)
    return Report(figures, [by_ring], charts, found.warnings)


METHOD = Method(
    name="back-calculation",
    title="Back-calculated lengths",
    group="Growth and age",
    summary="Finds each fish's length when each ring formed, by the Fraser-Lee equation.",
    assumes="The scale or otolith grows in proportion to the fish, beyond the intercept.",
    reference="Cochrane (1985), section 6.3.1.",
    columns=(
        columns.LENGTH,
        Column("radius", Type.NUMBER, convert=False, positive=True, help="The total radius."),
        *RINGS,
    ),
    options=(
        Option("intercept", "Intercept", help="By default, from regressing length on radius."),
    ),
    run=run,
)
