import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import across, points, residual_chart
from assessments.analyse.data import Data
from assessments.analyse.options import Option
from assessments.analyse.report import Figure, Report, figure
from assessments.methods.life_history.condition import PowerLaw
from fishmon.core.charts import Chart, Series

LENGTHS = Option("lengths", "Lengths to fit", "range", "Such as 40-200. By default, all.")


def within(data: Data, lengths: tuple[float, float] | None) -> Data:
    low, high = lengths or (0, np.inf)
    return data.where((data["length"] >= low) & (data["length"] <= high))


def power_law_report(data: Data, name: str, unit: str, fit: PowerLaw, *more: Figure) -> Report:
    length, value, length_unit = data["length"], data[name], columns.length_unit(data)
    figures = [
        figure("a", "a", fit.a, f"{unit} from {length_unit}"),
        figure("b", "b", fit.b),
        figure("n", "Fish", fit.line.n),
        figure("r_squared", "r², on logarithms", fit.line.r_squared),
        figure("bias_correction", "Factor from median to mean", fit.bias_correction),
        *more,
    ]
    series = [
        points("Fish", length, value),
        Series("a × length^b", across(length), fit.at(across(length)), "curve"),
    ]
    x_label = f"Length ({length_unit})"
    charts = [
        Chart(f"{name.capitalize()} against length", x_label, unit, series),
        residual_chart(x_label, f"ln {name}", length, np.log(value / fit.at(length))),
    ]
    return Report(figures, [], charts, fit.warnings, units=columns.known_units(data))
