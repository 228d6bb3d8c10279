"""The report of `surplus --fit dynamic`."""

from dataclasses import asdict, replace

import numpy as np

from assessments.analyse.charts import residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Options
from assessments.analyse.errors import BadInput
from assessments.analyse.methods._catches import EFFORT_UNIT, catch_unit
from assessments.analyse.report import Figure, Report, Table, figure, table
from assessments.analyse.yield_charts import kobe_chart, projection_chart, retrospective_chart
from assessments.methods.errors import NotEstimable
from assessments.methods.surplus.dynamic_result import DynamicFit
from assessments.methods.surplus.outlook import Projection, Retrospective, project, retrospective
from fishmon.core.charts import Chart, Series

MOST_EFFORT_LEVELS = 12
NO_SHOCKS = "Intervals and risks leave out good and bad years, so the real doubt is greater."


def dynamic_report(fit: DynamicFit, data: Data, options: Options) -> Report:
    if len(options["effort_levels"]) > MOST_EFFORT_LEVELS:
        raise BadInput(f"Give at most {MOST_EFFORT_LEVELS} levels of effort (--effort-levels).")
    past = retrospective(fit)
    tables, charts, notes = [_track_table(fit)], _charts(fit, past), [NO_SHOCKS]
    warnings = [*fit.warnings, *past.warnings]
    if options["bootstraps"] == 0:
        warnings.insert(0, "Without resamples, it is not known if the series identifies the model.")
    elif not fit.identified:
        doubts = " ".join(fit.doubts)
        warnings.insert(0, f"Not fit for advice: the series does not identify the model. {doubts}")
    else:
        try:
            ahead = project(fit, options["effort_levels"], options["horizon"])
            tables.append(_projection_table(ahead))
            charts.append(
                projection_chart(
                    "Projections", asdict(fit.track[-1]), [asdict(each) for each in ahead]
                )
            )
        except NotEstimable as refusal:
            notes.append(f"There are no projections. {refusal.reason}")
    return Report(_figures(fit, past, data), tables, charts, warnings, notes)


def _figures(fit: DynamicFit, past: Retrospective, data: Data) -> list[Figure]:
    weight, last = catch_unit(data), fit.track[-1].year
    no_peels = "No shorter series could be fitted."
    # With an index of its own, q and the optimum are in the effort that the index implies.
    effort = "catch ÷ index" if "cpue" in data else EFFORT_UNIT
    return [
        figure("model", "Model", fit.model),
        figure("identified", "Identified by the series", fit.identified),
        figure("msy", "MSY", fit.msy, f"{weight} a year"),
        figure("b_bmsy", f"B/B_MSY at the end of {last}", fit.b_bmsy),
        figure("f_fmsy", f"F/F_MSY in {last}", fit.f_fmsy),
        figure("effort_msy", "Effort at MSY", fit.effort_msy, effort),
        figure("b_msy", "B_MSY", fit.b_msy, weight),
        figure("f_msy", "F_MSY", fit.f_msy, "per year"),
        figure("r", "r", fit.r, "per year"),
        figure("k", "K", fit.k, weight),
        figure("q", "q", fit.q, f"index ÷ {weight}"),
        figure("initial_depletion", "Initial biomass over K", fit.initial_depletion),
        figure("sigma", "Error of the log index", fit.sigma),
        figure("r_squared", "r²", fit.r_squared),
        figure("rho_biomass", "Mohn's rho of B/B_MSY", past.rho_biomass, reason=no_peels),
        figure("rho_fishing", "Mohn's rho of F/F_MSY", past.rho_fishing, reason=no_peels),
        figure("n", "Years with an index", sum(year.index is not None for year in fit.track)),
    ]


def _track_table(fit: DynamicFit) -> Table:
    given = ("year", "catch", "index", "fitted_index")
    return table(
        "years",
        "By year, with the stock at the year's end",
        **{name: [getattr(year, name) for year in fit.track] for name in given},
        biomass=[year.biomass.value for year in fit.track],
        b_bmsy=[year.b_bmsy.value for year in fit.track],
        f_fmsy=[year.f_fmsy.value for year in fit.track],
    )


def _projection_table(ahead: tuple[Projection, ...]) -> Table:
    return table(
        "projections",
        f"Projections to {ahead[0].years[-1]}; the limit is half of B_MSY",
        effort_ratio=[each.effort_ratio for each in ahead],
        catch=[each.catch[-1].value for each in ahead],
        b_bmsy=[each.b_bmsy[-1].value for each in ahead],
        risk_below_b_msy=[each.risk_below_b_msy for each in ahead],
        risk_below_limit=[each.risk_below_limit for each in ahead],
    )


def _charts(fit: DynamicFit, past: Retrospective) -> list[Chart]:
    track = [asdict(year) for year in fit.track]
    years, index, fitted = np.array(
        [(year.year, year.index, year.fitted_index) for year in fit.track], dtype=float
    ).T
    series = [Series("Observed", years, index, "points"), Series("Fit", years, fitted, "curve")]
    residuals = residual_chart("Year", "ln index", years, np.log(index / fitted))
    return [
        Chart("Index of abundance", "Year", "Index", series, x_is_year=True),
        replace(residuals, x_is_year=True),
        kobe_chart("Kobe plot", track),
        retrospective_chart("Retrospective", track, [asdict(peel) for peel in past.peels]),
    ]
