import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure
from assessments.methods.mortality.trends import cpue_decline
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type
from fishmon.files.units import convert


def run(data: Data, options: Options) -> Report:
    unit = options["time_unit"]
    times = (data["date"] - data["date"].min()).astype(float) * convert(1, "day", unit)
    fit = cpue_decline(times, data["cpue"], data.get("volume"))
    figures = [
        figure("z", "Total mortality, Z", fit.z, f"per {unit}"),
        figure("z_se", "Standard error of Z", fit.line.slope_se, f"per {unit}"),
        figure("survival", "Survival", np.exp(-fit.z.value), f"per {unit}"),
        figure("r_squared", "r²", fit.line.r_squared),
        figure("n", "Catch rates fitted", fit.line.n),
    ]
    order, caught = np.argsort(times), fit.corrected > 0
    dates, label = (
        data["date"][order].tolist(),
        "CPUE at full volume" if "volume" in data else "CPUE",
    )
    series = [
        Series("Observed", dates, fit.corrected[order], "points"),
        Series("Fitted", dates, np.exp(fit.line.at(times[order])), "curve"),
    ]
    residuals = np.log(fit.corrected[caught]) - fit.line.at(times[caught])
    charts = [
        Chart("Decline of the catch rate", "", label, series),
        residual_chart(
            f"Time from the first sample ({unit}s)", "ln CPUE", times[caught], residuals
        ),
    ]
    return Report(figures, [], charts, fit.warnings, units={"time": unit})


METHOD = Method(
    name="cpue-decline",
    title="Total mortality from a falling catch rate",
    group="Mortality and selectivity",
    summary="Estimates Z from the fall of one group's catch rate, corrected for the lake's volume.",
    assumes="No fish join the group, and catchability changes only with the lake's volume.",
    reference="Cochrane (1985), section 6.2.3.2.",
    columns=(
        columns.DATE,
        Column(
            "cpue",
            Type.NUMBER,
            ("catch rate",),
            minimum=0,
            help="Numbers caught per unit of effort.",
        ),
        Column(
            "volume",
            Type.NUMBER,
            required=False,
            convert=False,
            positive=True,
            help="The lake's volume, in any unit.",
        ),
    ),
    options=(columns.TIME_UNIT,),
    run=run,
)
