import numpy as np

from assessments.analyse.charts import residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.options import SEED, Option, bootstraps
from assessments.analyse.report import Report, figure
from assessments.methods.production.stock_recruitment import PARAMETERS, fit_stock_recruitment
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type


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
        Series("Observed", stock, recruits, "points"),
        Series("Median recruitment", curve, fit.recruits_at(curve), "curve"),
    ]
    return Report(
        figures,
        charts=[
            Chart("Stock and recruitment", f"Stock ({unit})", "Recruits", marks),
            residual_chart(f"Stock ({unit})", "ln recruits", stock, fit.residuals),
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
            Type.NUMBER,
            ("spawners", "ssb", "biomass"),
            unit="t",
            convert=False,
            positive=True,
            help="The spawning stock, in any unit.",
        ),
        Column(
            "recruits",
            Type.NUMBER,
            ("recruitment",),
            positive=True,
            help="The recruits that it produced.",
        ),
    ),
    options=(
        Option("model", "Curve", "choice", default="ricker", choices=tuple(PARAMETERS)),
        bootstraps(most=2_000),
        SEED,
    ),
)
