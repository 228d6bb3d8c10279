from dataclasses import replace

import numpy as np

from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._growth import phi_prime_figure
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.estimate import Estimate
from assessments.methods.growth.curve import GrowthCurve, pauly_t0
from fishmon.core.charts import Chart, Series
from fishmon.files.units import convert


def run(data: Data, options: Options) -> Report:
    unit, time = options["length_unit"], options["time_unit"]
    years = convert(1, time, "year")
    empirical = pauly_t0(convert(options["linf"], unit, "cm"), options["k"] / years) / years
    t0 = empirical if options["t0"] is None else options["t0"]
    curve = GrowthCurve(options["linf"], options["k"], t0)
    grown = float(curve.age_at(0.95 * curve.linf))
    figures = [
        figure("t0", "t0 used", t0, f"{time}s"),
        figure("t0_pauly", "Pauly's t0", empirical, f"{time}s"),
        phi_prime_figure(Estimate(curve.phi_prime), unit, time),
        figure("age_95", "Age at 95% of L∞", grown, f"{time}s"),
    ]
    tables, warnings = [], []
    if lengths := options["lengths"]:
        ages = curve.age_at(lengths)
        tables.append(table("ages", f"Age ({time}s) at length ({unit})", length=lengths, age=ages))
        if max(lengths) > 0.95 * curve.linf:
            warnings.append("Length says little about age near L∞, and nothing beyond it.")
    if given := options["ages"]:
        found = np.where(np.array(given) >= t0, curve.length_at(given), np.nan)
        title = f"Length ({unit}) at age ({time}s)"
        tables.append(table("lengths", title, age=given, length=found))
    span = np.linspace(max(t0, 0), max(t0, 0) + 4 / curve.k, 60)
    series = [Series("von Bertalanffy", span, curve.length_at(span), "curve")]
    chart = Chart("Growth curve", f"Age ({time}s)", f"Length ({unit})", series)
    return Report(figures, tables, [chart], warnings)


METHOD = Method(
    name="age-from-length",
    title="Age from length, and Pauly's t0",
    group="Growth and age",
    summary="Reads a growth curve in both directions, and gives an empirical t0.",
    assumes="Every fish follows the mean curve.",
    reference="Marshall (1985), chapter 6 and Table 20.",
    options=(
        columns.LINF,
        columns.K,
        replace(columns.T0, default=None, help="By default, Pauly's."),
        Option("length_unit", "Unit of length", "choice", default="mm", choices=("mm", "cm")),
        columns.TIME_UNIT,
        Option("lengths", "Lengths to turn into ages", "numbers", positive=True),
        Option("ages", "Ages to turn into lengths", "numbers", minimum=0),
    ),
    run=run,
)
