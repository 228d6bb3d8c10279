from dataclasses import replace

import numpy as np

from assessments.analyse.charts import residual_chart
from assessments.analyse.columns import optional
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.methods._catches import CATCH, EFFORT, EFFORT_UNIT, catch_unit
from assessments.analyse.methods._dynamic_surplus import dynamic_report
from assessments.analyse.options import SEED, Option, bootstraps
from assessments.analyse.report import Report, figure, table
from assessments.methods.errors import NotEstimable
from assessments.methods.estimate import Floats
from assessments.methods.surplus.dynamic import fit_dynamic
from assessments.methods.surplus.equilibrium import EquilibriumFit, fit_equilibrium
from assessments.methods.surplus.outlook import EFFORT_LEVELS, MAX_HORIZON
from assessments.methods.surplus.series import MODELS
from fishmon.core.charts import Chart, Reference, Series
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    first, last = options["years"] or (-np.inf, np.inf)
    chosen = (data["year"] >= first) & (data["year"] <= last)
    if not chosen.any():
        raise BadInput(f"No row has a year from {first:g} to {last:g}.")
    effort, cpue = _effort_and_cpue(data)
    years, catch = data["year"][chosen], data["catch"][chosen]
    shared = {"model": options["model"], "seed": options["seed"]}
    if options["bootstraps"] is not None:
        shared["resamples"] = options["bootstraps"]
    if options["fit"] == "equilibrium":
        fit = fit_equilibrium(years, catch, effort[chosen], **shared)
        return _equilibrium_report(fit, data, effort[~chosen], data["catch"][~chosen])
    initial = options["estimate_initial"]
    dynamic = fit_dynamic(years, catch, cpue[chosen], estimate_initial=initial, **shared)
    return dynamic_report(dynamic, data, options)


def _effort_and_cpue(data: Data) -> tuple[Floats, Floats]:
    effort, cpue = data.get("effort"), data.get("cpue")
    if effort is None and cpue is not None:
        effort = data["catch"] / np.where(cpue > 0, cpue, np.nan)
    if effort is None:
        raise NotEstimable("There is no effort series: the file needs a column effort or cpue.")
    return effort, data["catch"] / np.where(effort > 0, effort, np.nan) if cpue is None else cpue


def _equilibrium_report(
    fit: EquilibriumFit, data: Data, other_effort: Floats, other_catch: Floats
) -> Report:
    weight, unit = catch_unit(data), EFFORT_UNIT
    effort, catch = np.array(fit.effort), np.array(fit.catch)
    curve = np.linspace(0, 1.5 * max(effort.max(), fit.effort_msy.value), 80)
    line = "ln CPUE" if fit.model == "fox" else "CPUE"
    yields = [
        Series("Years fitted", effort, catch, "points"),
        Series("Sustained yield", curve, fit.yield_at(curve), "curve"),
    ]
    rates = [
        Series("Years fitted", effort, catch / effort, "points"),
        Series("Fit", curve, fit.cpue_at(curve), "curve"),
    ]
    if other_effort.size:
        yields.append(Series("Not fitted", other_effort, other_catch, "points", tone="muted"))
        rates.append(
            Series("Not fitted", other_effort, other_catch / other_effort, "points", tone="muted")
        )
    optimum = Reference("Effort at MSY", fit.effort_msy.value, "x")
    return Report(
        figures=[
            figure("model", "Model", fit.model),
            figure("msy", "MSY", fit.msy, f"{weight} a year"),
            figure("effort_msy", "Effort at MSY", fit.effort_msy, unit),
            figure("intercept", f"Intercept of {line}", fit.intercept),
            figure("slope", f"Slope of {line} on effort", fit.slope),
            figure("r_squared", "r²", fit.r_squared),
            figure("n", "Years fitted", len(fit.years)),
        ],
        tables=[
            table(
                "years",
                "By year",
                year=fit.years,
                catch=catch,
                effort=effort,
                cpue=catch / effort,
                fitted_cpue=fit.cpue_at(effort),
            )
        ],
        charts=[
            Chart("Yield curve", "Effort", f"Catch ({weight})", yields, [optimum]),
            Chart("Catch rate", "Effort", "Catch per unit of effort", rates),
            replace(residual_chart("Year", line, fit.years, fit.residuals), x_is_year=True),
        ],
        warnings=fit.warnings,
    )


METHOD = Method(
    name="surplus",
    title="Surplus production",
    group="Yield and reference points",
    summary="MSY from yearly catch and effort, by Schaefer's or Fox's model. The dynamic fit adds "
    "B/B_MSY, F/F_MSY, a Kobe plot, a retrospective and projections.",
    assumes="The catch rate is proportional to the stock, and all the catch is recorded. The "
    "equilibrium fit also assumes that the stock settles to each year's effort.",
    reference="Marshall (1985), ch. 10; Polacheck, Hilborn and Punt (1993)",
    run=run,
    columns=(
        Column("year", Type.INTEGER, ("period",), help="The calendar year, with one row for each."),
        replace(CATCH, blank=True),
        optional(EFFORT),
        optional(
            Column(
                "cpue",
                Type.NUMBER,
                ("index", "cpue index", "catch rate"),
                convert=False,
                minimum=0,
                help="The catch rate, or another index of abundance. Give this or effort.",
            )
        ),
    ),
    options=(
        Option("model", "Model", "choice", default="schaefer", choices=MODELS),
        Option("fit", "Fit", "choice", default="equilibrium", choices=("equilibrium", "dynamic")),
        Option("years", "Years to fit", "range", "Such as 1977-1983. By default, all."),
        Option(
            "estimate_initial",
            "Estimate the initial biomass",
            "flag",
            "Dynamic fit: for a stock that was already fished when the series began.",
        ),
        Option(
            "effort_levels",
            "Levels of effort to project",
            "numbers",
            "Dynamic fit: multiples of the last year's effort.",
            default=EFFORT_LEVELS,
            minimum=0,
            maximum=100,
        ),
        Option(
            "horizon", "Years to project", "integer", default=10, minimum=1, maximum=MAX_HORIZON
        ),
        replace(
            bootstraps(),
            default=None,
            help="By default 2,000 in equilibrium and 500 in the dynamic fit. 0 gives no interval.",
        ),
        SEED,
    ),
)
