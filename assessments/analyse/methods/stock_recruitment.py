import numpy as np
from assessments.analyse.data import Column, Data
from assessments.analyse.description import Method, Options
from assessments.analyse.options import SEED, Option, bootstraps
from assessments.analyse.report import Panel, Report, Series, figure

from assessments.methods.production.stock_recruitment import PARAMETERS, fit_stock_recruitment


def run(data: Data, options: Options) -> Report:
    stock, recruits = data["stock"], data["recruits"]
    fit = fit_stock_recruitment(
        stock,
        recruits,
        curve=options["model"],
        resamples=options["bootstraps"],
        seed=options["seed"],
    )
    unit = data.unit("stock") or "unit of stock"
    figures = [
        figure("model", "Curve", fit.curve),
        figure("slope", "Slope at the origin", fit.slope, f"recruits per {unit}"),
        figure("threshold", "Threshold stock", fit.threshold, unit),
    ]
    if fit.curve == "ricker":
        figures.append(figure("d", "Ricker's D", 1 / fit.threshold.value, f"per {unit}"))
    if fit.shape:
        figures.append(figure("shape", "Shape", fit.shape))
    figures += [
        figure("sigma", "Error of ln recruits", fit.sigma),
        figure("n", "Pairs", stock.size),
    ]
    curve = np.linspace(0, 1.2 * stock.max(), 100)
    marks = [
        Series("points", stock, recruits, "Observed"),
        Series("line", curve, fit.recruits_at(curve), "Median recruitment"),
    ]
    residuals = [Series("points", stock, fit.residuals), Series("hline", y=[0])]
    return Report(
        figures,
        panels=[
            Panel("Stock and recruitment", f"Stock ({unit})", "Recruits", marks),
            Panel("Residuals", f"Stock ({unit})", "Residual of ln recruits", residuals),
        ],
        warnings=fit.warnings,
    )


METHOD = Method(
    name="stock-recruitment",
    title="Stock and recruitment",
    group="Production and potential yield",
    summary="Ricker's, Beverton and Holt's or Shepherd's curve of recruits against the stock.",
    assumes="Lognormal error in the recruits, and none in the stock.",
    reference="Marshall (1985), ch. 10; Shepherd (1982)",
    run=run,
    columns=(
        Column(
            "stock",
            "The spawning stock.",
            units=("t", "kg"),
            aliases={"spawners": "", "ssb": "", "biomass": ""},
            positive=True,
        ),
        Column(
            "recruits", "The recruits that it produced.", aliases={"recruitment": ""}, positive=True
        ),
    ),
    options=(
        Option("model", "Curve", "choice", default="ricker", choices=tuple(PARAMETERS)),
        bootstraps(most=2_000),
        SEED,
    ),
)
