from dataclasses import replace

import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import points, residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure
from assessments.methods.mortality.trends import mortality_on_effort
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    effort, z, time = data["effort"], data["z"], options["time_unit"]
    fit = mortality_on_effort(effort, z)
    per_time = f"per {time}" if time else "in the unit of Z"
    figures = [
        figure("m", "Natural mortality, M", fit.m, per_time),
        figure("catchability", "F for one unit of effort", fit.catchability, per_time),
        figure("r_squared", "r²", fit.line.r_squared),
        figure("n", "Points", fit.line.n),
    ]
    ends = np.array([0, effort.max()])
    series = [points("Observed", effort, z), Series("Fitted", ends, fit.line.at(ends), "curve")]
    charts = [
        Chart("Total mortality against effort", "Effort", f"Z ({per_time})", series),
        residual_chart("Effort", "Z", effort, z - fit.line.at(effort)),
    ]
    return Report(figures, [], charts, fit.warnings, units={"time": time} if time else {})


METHOD = Method(
    name="mortality-on-effort",
    title="Natural mortality from Z and effort",
    group="Mortality and selectivity",
    summary="Estimates M as the intercept of Z on effort, over years or areas.",
    assumes="M and catchability are the same at every point.",
    reference="Marshall (1985), chapter 6.",
    columns=(
        Column("effort", Type.NUMBER, convert=False, minimum=0, help="Effort, in any one unit."),
        Column("z", Type.NUMBER, ("total mortality",), positive=True, help="Total mortality."),
    ),
    options=(replace(columns.TIME_UNIT, default=None, help="Of Z."),),
    run=run,
)
