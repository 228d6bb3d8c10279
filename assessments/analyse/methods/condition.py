import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import monthly_results, points
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure
from assessments.methods.inputs import counted
from assessments.methods.life_history.condition import fulton_condition
from assessments.methods.monthly import mean_with_interval, monthly_means
from fishmon.core.charts import Chart
from surveys.estimators.measurements import LEAST_CONDITION, MOST_CONDITION

UNIT = "10⁵ g/mm³"


def run(data: Data, options: Options) -> Report:
    lengths, counts = columns.in_unit(data, "length", "mm"), columns.counts(data)
    k = fulton_condition(lengths, columns.in_unit(data, "weight", "g"))
    figures = [
        figure("fulton_k", "Mean Fulton's K", mean_with_interval(*counted(counts, k=k)), UNIT),
        figure("n", "Fish", counts.sum()),
    ]
    x_label, y_label = f"Length ({data.unit('length')})", f"Fulton's K ({UNIT})"
    charts = [Chart("Condition by length", x_label, y_label, [points("Fish", data["length"], k)])]
    tables, warnings = [], []
    if "date" in data:
        dated = ~np.isnat(data["date"])
        means = monthly_means(data["date"][dated], k[dated], counts[dated])
        by_month, chart = monthly_results("Condition by month", y_label, means)
        tables.append(by_month)
        charts.insert(0, chart)
    if odd := int(((k < LEAST_CONDITION) | (k > MOST_CONDITION)).sum()):
        warnings.append(f"{odd} rows give a condition that no fish has. Check the units.")
    return Report(figures, tables, charts, warnings)


METHOD = Method(
    name="condition",
    title="Condition",
    group="Condition and breeding",
    summary="Fulton's K, overall and by month. The units of length and weight must be named.",
    assumes="Weight rises with the cube of length. If not, compare only fish of like lengths.",
    reference="Weyl (1998), chapter 4.",
    columns=(columns.LENGTH, columns.WEIGHT, columns.optional(columns.DATE), columns.COUNT),
    run=run,
)
