import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import across, points, residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._growth import phi_prime_figure
from assessments.analyse.options import SEED, Option, bootstraps
from assessments.analyse.report import Report, figure, table
from assessments.methods.estimate import Estimate
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.growth.fit import fit_growth
from assessments.methods.growth.walford import ford_walford
from fishmon.core.charts import Chart, Reference, Series

MOST_AGES_IN_TABLE = 40


def run(data: Data, options: Options) -> Report:
    if options["ages"]:
        low, high = options["ages"]
        inside = (data["age"] >= low) & (data["age"] <= high)
        data = data.where(inside)
    given = data["age"], data["length"], columns.counts(data)
    length_unit, notes, more_charts = columns.length_unit(data), [], []
    t0: Estimate | float
    if options["method"] == "walford":
        walford = ford_walford(*given)
        curve, linf, k, t0 = walford.curve, walford.linf, walford.k, walford.t0
        phi_prime, warnings = Estimate(curve.phi_prime), walford.warnings
        diagnostics = [figure("r_squared", "r² of the Ford-Walford line", walford.line.r_squared)]
        ends = np.array([walford.lengths.min(), curve.linf])
        series = [
            points("Mean lengths", walford.lengths, walford.next_lengths),
            Series("Fitted", ends, walford.line.at(ends), "curve"),
            Series("No growth", ends, ends, "curve", tone="muted"),
        ]
        labels = f"Length ({length_unit})", f"Length one step later ({length_unit})"
        more_charts.append(Chart("Ford-Walford plot", *labels, series))
    else:
        fit = fit_growth(*given, bootstraps=options["bootstraps"], seed=options["seed"])
        curve, linf, k, t0 = fit.curve, fit.linf, fit.k, fit.t0
        phi_prime, warnings = fit.phi_prime, fit.warnings
        diagnostics = [
            figure("residual_sd", "Residual SD", fit.residual_sd, length_unit),
            figure("r_squared", "r²", fit.r_squared),
            figure("runs_p", "Runs test, p", fit.runs_p, reason="There are too few fish."),
        ]
        notes.append(f"Intervals: {fit.interval_method}.")
    figures = [
        figure("linf", "L∞", linf, length_unit),
        figure("k", "K", k, columns.per_age(data)),
        figure("t0", "t0", t0, columns.age_unit(data)),
        phi_prime_figure(phi_prime, data.unit("length"), data.unit("age")),
        figure("n", "Fish", given[2].sum()),
        *diagnostics,
    ]
    data = data.where(given[2] > 0)
    ages, group = np.unique(data["age"], return_inverse=True)
    numbers = np.bincount(group, columns.counts(data))
    means = np.bincount(group, columns.counts(data) * data["length"]) / numbers
    by_age = table(
        "ages", "By age", age=ages, n=numbers, mean_length=means, fitted=curve.length_at(ages)
    )
    tables = [by_age] if ages.size <= MOST_AGES_IN_TABLE else []
    charts = [*_charts(data, curve), *more_charts]
    return Report(figures, tables, charts, warnings, notes, columns.known_units(data))


def _charts(data: Data, curve: GrowthCurve) -> list[Chart]:
    age, length = data["age"], data["length"]
    x_label, unit = f"Age ({columns.age_unit(data)})", columns.length_unit(data)
    series = [
        points("Fish", age, length),
        Series("von Bertalanffy", across(age), curve.length_at(across(age)), "curve"),
    ]
    asymptote = Reference("L∞", curve.linf, tone="muted")
    return [
        Chart("Length at age", x_label, f"Length ({unit})", series, [asymptote]),
        residual_chart(x_label, unit, age, length - curve.length_at(age)),
    ]


METHOD = Method(
    name="growth",
    title="Growth from aged fish",
    group="Growth and age",
    summary="Fits the von Bertalanffy curve to lengths at age, by least squares or Ford-Walford.",
    assumes="Ages are right, and the gear takes small and large fish of one age alike.",
    reference="Kanyerere (2003), section 3.3; Marshall (1985), chapter 6.",
    columns=(columns.AGE, columns.LENGTH, columns.COUNT),
    options=(
        Option(
            "method",
            "Method",
            "choice",
            "Ford-Walford uses only the mean length at each age.",
            default="least-squares",
            choices=("least-squares", "walford"),
        ),
        Option("ages", "Ages to fit", "range", "Such as 1-8. By default, all."),
        bootstraps(),
        SEED,
    ),
    run=run,
)
