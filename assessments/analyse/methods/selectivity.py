from dataclasses import replace

import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import across, residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.options import SEED, Option, bootstraps
from assessments.analyse.report import Report, figure, table
from assessments.methods.frequencies import age_frequency, length_frequency
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.mortality.catch_curve import NEAR_LINF
from assessments.methods.mortality.selectivity import fit_selectivity, numbers_present
from fishmon.core.charts import Chart, Reference, Series


def run(data: Data, options: Options) -> Report:
    by = options["by"] or ("length" if "length" in data else "age")
    if by not in data:
        raise BadInput(f"Selectivity needs a column of {options['by'] or 'length or of age'}.")
    data = data.where(~np.isnan(data[by]))
    growth, present, up_to = None, None, options["up_to"]
    if by == "age":
        classes, counts = age_frequency(data["age"], data.get("count"))
    else:
        classes, counts = length_frequency(
            data["length"], data.get("count"), options["class_width"]
        )
    if options["z"] and by == "length":
        if not (options["linf"] and options["k"]):
            raise BadInput("Allowing for deaths by length needs L∞ (--linf) and K (--k).")
        growth = GrowthCurve(options["linf"], options["k"])
        up_to = up_to or NEAR_LINF * growth.linf - classes.width / 2
    if options["z"]:
        present = numbers_present(classes, options["z"], growth)
    fit = fit_selectivity(
        classes,
        counts,
        present=present,
        up_to=up_to,
        bootstraps=options["bootstraps"],
        seed=options["seed"],
    )
    unit = columns.age_unit(data) if by == "age" else columns.length_unit(data)
    figures = [
        figure(f"{by[0]}50", f"{by.capitalize()} at 50% selected", fit.at_50, unit),
        figure(f"{by[0]}95", f"{by.capitalize()} at 95% selected", fit.at_95, unit),
        figure(f"{by}_width", "Width of the curve", fit.width, unit),
        figure("n", "Fish in the fitted range", counts[fit.fitted].sum()),
    ]
    sizes, observed = classes.midpoints[fit.fitted], fit.observed[fit.fitted]
    series = [
        Series("Observed", sizes, observed, "points"),
        Series("Logistic", across(sizes), fit.at(across(sizes)), "curve"),
    ]
    x_label, half = f"{by.capitalize()} ({unit})", Reference("50%", fit.at_50.value, "x", "muted")
    charts = [
        Chart("Selectivity", x_label, "Share selected", series, [half]),
        residual_chart(x_label, "share", sizes, observed - fit.at(sizes)),
    ]
    rows = {by: sizes, "count": counts[fit.fitted], "observed": observed, "fitted": fit.at(sizes)}
    tables = [table("classes", "The fitted classes", **rows)]
    return Report(figures, tables, charts, fit.warnings, units=columns.known_units(data))


METHOD = Method(
    name="selectivity",
    title="Selectivity",
    group="Mortality and selectivity",
    summary="Fits a logistic curve to the rising limb of one gear's catch, by length or age.",
    assumes="Large fish are fully selected, which is untrue of a single gill-net mesh.",
    reference="Marshall (1985), chapter 8; Kanyerere (2003), section 5.2.1.",
    columns=(columns.optional(columns.LENGTH), columns.optional(columns.AGE), columns.COUNT),
    options=(
        Option(
            "by",
            "Fit by",
            "choice",
            "By default, length if there is one.",
            choices=("length", "age"),
        ),
        Option(
            "up_to",
            "Last class to fit",
            help="By default, the peak; with Z, every class.",
            positive=True,
        ),
        Option(
            "z",
            "Total mortality, Z",
            help="Allows for deaths along the limb. Per unit of age, or in the unit of K.",
            positive=True,
        ),
        replace(columns.LINF, required=False, help="With Z, by length."),
        replace(columns.K, required=False, help="With Z, by length."),
        columns.CLASS_WIDTH,
        bootstraps(200, most=1000),
        SEED,
    ),
    run=run,
)
