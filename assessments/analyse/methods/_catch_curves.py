import numpy as np

from assessments.analyse.charts import ANY_RANGE, across, residual_chart
from assessments.analyse.options import Option
from assessments.analyse.report import Figure, figure
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Estimate
from assessments.methods.mortality.catch_curve import CatchCurve
from assessments.methods.mortality.natural import divide_mortality
from fishmon.core.charts import Chart, Series

M = Option("m", "Natural mortality, M", help="In the unit of Z. Gives F = Z − M.", positive=True)


def z_figures(curve: CatchCurve, per_time: str, m: float | None) -> list[Figure]:
    z = curve.z
    figures = [
        figure("z", "Total mortality, Z", z, per_time),
        figure("z_se", "Standard error of Z", curve.line.slope_se, per_time),
        figure("r_squared", "r²", curve.line.r_squared),
        figure("n", "Fish in the fitted range", curve.counts[curve.in_range].sum()),
    ]
    if m is None:
        return figures
    label = "Fishing mortality, F"
    try:
        f = divide_mortality(z.value, m=m).f
    except NotEstimable as refusal:
        return [*figures, figure("f", label, None, per_time, refusal.reason)]
    bounds = (None if end is None else max(end - m, 0) for end in (z.low, z.high))
    return [
        *figures,
        figure("f", label, Estimate(f, *bounds), per_time),
        figure("exploitation", "F/Z", f / z.value),
    ]


def catch_curve_charts(curve: CatchCurve, x_label: str, y_label: str) -> list[Chart]:
    fitted, ages, logs = curve.fitted, curve.ages, curve.log_numbers
    left_out, ends = ~fitted & np.isfinite(logs), across(ages[fitted], 2)
    series = [
        Series("Fitted range", ages[fitted], logs[fitted], "points"),
        Series("Line", ends, curve.line.at(ends), "curve"),
    ]
    if left_out.any():
        hollow = [True] * int(left_out.sum())
        series.append(
            Series(
                "Not fitted",
                ages[left_out],
                logs[left_out],
                "points",
                provisional=hollow,
                tone="muted",
                style=0,
            )
        )
    return [
        Chart("Catch curve", x_label, y_label, series, y_range=ANY_RANGE),
        residual_chart(x_label, y_label, ages[fitted], (logs - curve.line.at(ages))[fitted]),
    ]
