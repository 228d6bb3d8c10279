import numpy as np

from assessments.analyse.charts import ANY_RANGE, points
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure
from assessments.methods.growth.age_precision import age_precision
from fishmon.core.charts import Chart, Reference
from fishmon.files.columns import Column, Type

_HELP = {1: "The first reading of a fish's age.", 2: "The second; then reading_3 and so on."}
READINGS = tuple(
    Column(
        f"reading_{number}",
        Type.NUMBER,
        (f"reader {number}", f"age {number}"),
        required=number in _HELP,
        blank=True,
        minimum=0,
        help=_HELP.get(number, ""),
    )
    for number in range(1, 13)
)


def run(data: Data, options: Options) -> Report:
    readings = np.column_stack([data[each.name] for each in READINGS if each.name in data])
    found = age_precision(readings)
    figures = [
        figure("ape", "Average percent error", found.ape, "%"),
        figure("cv", "Coefficient of variation", found.cv, "%"),
        figure("d", "Index of precision, D", found.d, "%"),
        figure("agreement", "Fish with all readings alike", found.agreement, "%"),
        figure("n", "Fish", found.n),
    ]
    first, second = readings[~np.isnan(readings[:, :2]).any(axis=1), :2].T
    charts = [
        Chart(
            "Disagreement by age",
            "Mean of the readings",
            "CV (%)",
            [points("Fish", found.mean_ages, found.cvs)],
        ),
        Chart(
            "Bias between readings",
            "First reading",
            "Second less first",
            [points("Fish", first, second - first)],
            [Reference("", 0, tone="muted")],
            y_range=ANY_RANGE,
        ),
    ]
    return Report(figures, [], charts, found.warnings)


METHOD = Method(
    name="age-precision",
    title="Precision of age readings",
    group="Growth and age",
    summary="Measures how well repeated readings of the same fish agree.",
    assumes="Readings were made independently. Agreement does not show that they are right.",
    reference="Kanyerere (2003), section 3.2.3.",
    columns=READINGS,
    run=run,
)
