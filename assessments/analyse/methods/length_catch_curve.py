from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._catch_curves import M, catch_curve_charts, z_figures
from assessments.analyse.methods._lengths import heaping_warnings
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.growth.curve import GrowthCurve
from assessments.methods.mortality.catch_curve import length_converted_catch_curve
from fishmon.files.columns import Wide


def run(data: Data, options: Options) -> Report:
    curve = length_converted_catch_curve(
        data["length"],
        data.get("count"),
        GrowthCurve(options["linf"], options["k"], options["t0"]),
        width=options["class_width"],
        fitted_range=options["lengths"],
    )
    time, unit, (first, last) = options["time_unit"], columns.length_unit(data), curve.range
    figures = [
        *z_figures(curve, f"per {time}", options["m"]),
        figure("first_length", "First class fitted", first, unit),
        figure("last_length", "Last class fitted", last, unit),
    ]
    by_class = table(
        "classes",
        f"Length classes ({unit}) and their ages ({time}s)",
        length=curve.classes,
        count=curve.counts,
        age=curve.ages,
        ln_n_per_time=curve.log_numbers,
        fitted=curve.fitted,
    )
    charts = catch_curve_charts(curve, f"Age from length ({time}s)", "ln(N/Δt)")
    notes = [curve.rule, "The interval takes the growth curve as exact."]
    warnings = [*curve.warnings, *heaping_warnings(data)]
    units = columns.known_units(data) | {"time": time}
    return Report(figures, [by_class], charts, warnings, notes, units)


METHOD = Method(
    name="length-catch-curve",
    title="Total mortality from lengths",
    group="Mortality and selectivity",
    summary="Estimates Z from a length-converted catch curve, given the growth curve.",
    assumes="Recruitment and mortality are steady, the samples cover whole years, and the gear "
    "takes the fitted lengths alike.",
    reference="Pauly (1983), as used by Marshall (1985), chapter 6.",
    columns=(columns.LENGTH, columns.COUNT, columns.optional(columns.DATE)),
    wide=Wide("date", "count", "dates"),
    options=(
        columns.LINF,
        columns.K,
        columns.T0,
        columns.TIME_UNIT,
        Option(
            "lengths",
            "Classes to fit",
            "range",
            "By midpoint. By default, from after the peak until a class has under 5 fish "
            "or passes 95% of L∞.",
        ),
        columns.CLASS_WIDTH,
        M,
    ),
    run=run,
)
