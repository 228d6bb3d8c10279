from dataclasses import replace

import numpy as np
from assessments.analyse.columns import LENGTH, MM_PER, WEIGHT
from assessments.analyse.data import Column, Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.report import Panel, Report, Series, figure, table

from assessments.methods.production.cohorts import growth_indices


def run(data: Data, options: Options) -> Report:
    if not (unit := data.unit("length")):
        raise BadInput("The size classes need a unit: head the column length_mm or length_cm.")
    cm = MM_PER[unit] / MM_PER["cm"]
    found = growth_indices(data["age"], data["length"] * cm, data["weight"])
    ages, increments = np.sort(data["age"]), np.divide(found.increments, cm)
    bars = Series("bars", ages, increments)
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
        panels=[Panel("Growth in each year", "Age (years)", f"Increment ({unit})", [bars])],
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
        Column("age", "The year of life.", units=("years",)),
        replace(LENGTH, help="The mean length at its end."),
        replace(WEIGHT, help="The mean weight at its end."),
    ),
)
