from dataclasses import replace

import numpy as np

from assessments.analyse.columns import LENGTH, WEIGHT, in_unit
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure, table
from assessments.methods.production.cohorts import growth_indices
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type
from fishmon.files.units import convert


def run(data: Data, options: Options) -> Report:
    found = growth_indices(data["age"], in_unit(data, "length", "cm"), data["weight"])
    unit = data.unit("length")
    cm = convert(1, unit, "cm")
    ages, increments = np.sort(data["age"]), np.divide(found.increments, cm)
    bars = Series("", ages, increments, "bars")
    return Report(
        figures=[
            figure(
                "average_size", "Index of average size", found.average_size / cm, f"{unit} a year"
            ),
            figure("economic_class", "Class of species", found.economic_class),
            figure(
                "weight_intensity", "Intensity of weight growth", found.weight_intensity, "% a year"
            ),
        ],
        tables=[
            table(
                "ages",
                "By age",
                age=ages,
                increment=increments,
                weight_rate=[None, *found.weight_rates],
            )
        ],
        charts=[Chart("Growth in each year", "Age (years)", f"Increment ({unit})", [bars])],
    )


METHOD = Method(
    name="growth-indices",
    title="Balon's growth indices",
    group="Production and potential yield",
    summary="Yearly increments and rates of growth, for comparing species and lakes.",
    assumes="Mean sizes are given for the end of every year of life.",
    reference="Balon (1972), eq. 6 to 9",
    run=run,
    columns=(
        Column("age", Type.NUMBER, ("age years",), minimum=0, help="The year of life."),
        replace(LENGTH, help="The mean length at its end."),
        replace(WEIGHT, help="The mean weight at its end."),
    ),
)
