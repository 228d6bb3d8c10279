from dataclasses import replace

from assessments.analyse import columns
from assessments.analyse.charts import monthly_results
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._cycles import cycle_results
from assessments.analyse.report import Report, figure
from assessments.methods.life_history.breeding import proportion
from assessments.methods.monthly import monthly_means
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    means = [
        replace(month, mean=proportion(month.mean.value * month.n, month.n).scaled(100))
        for month in monthly_means(data["date"], data["opaque"], data.get("count"))
    ]
    by_month, chart = monthly_results("Otoliths with an opaque margin", "%", means)
    period, charts = cycle_results(means)
    rings = 12 / period.value if isinstance(period.value, int) else None
    figures = [
        period,
        figure("rings_per_year", "Opaque zones a year", rings, reason="No period was found."),
        figure("n", "Otoliths", columns.counts(data).sum()),
    ]
    return Report(figures, [by_month], [chart, *charts])


METHOD = Method(
    name="otolith-margins",
    title="How often rings form",
    group="Growth and age",
    summary="Finds the period of opaque otolith margins, by autocorrelation of monthly shares.",
    assumes="Fish of all ages form their zones at the same times of year.",
    reference="Kanyerere (2003), section 3.2.4.",
    columns=(
        columns.DATE,
        Column("opaque", Type.BOOLEAN, help="Whether the margin is opaque: yes or no, 1 or 0."),
        columns.COUNT,
    ),
    run=run,
)
