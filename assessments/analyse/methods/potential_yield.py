from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure
from assessments.methods.production.potential_yield import potential_yield
from fishmon.core.charts import Chart, Series

UNIT = "units of biomass a year"


def run(data: Data, options: Options) -> Report:
    found = potential_yield(
        options["unfished_biomass"],
        natural_mortality=options["m"],
        mean_weight_g=options["mean_weight_g"],
        mean_biomass=options["mean_biomass"],
    )
    weight = "It needs --mean-weight-g"
    yields = [
        figure("gulland", "Gulland", found.gulland, UNIT, "It needs --m."),
        figure("ricker", "Ricker", found.ricker, UNIT, f"{weight}."),
        figure("pauly", "Pauly", found.pauly, UNIT, f"{weight}."),
        figure(
            "csirke_caddy",
            "Csirke-Caddy",
            found.csirke_caddy,
            UNIT,
            f"{weight} and --mean-biomass.",
        ),
    ]
    known = [each for each in yields if each.value is not None]
    bars = Series("", [each.label for each in known], [each.value for each in known], "bars")
    return Report(
        figures=[
            *yields,
            figure("r", "Intrinsic rate of increase", found.r, "per year", f"{weight}."),
            figure("f_msy", "F_MSY", found.f_msy, "per year", f"{weight}."),
            figure("z_msy", "Z_MSY", found.z_msy, "per year", f"{weight} and --m."),
        ],
        charts=[Chart("Potential yield", "Rule", f"Yield ({UNIT})", [bars])],
        warnings=found.warnings,
    )


METHOD = Method(
    name="potential-yield",
    title="Yield from little biology",
    group="Production and potential yield",
    summary="Gulland's, Ricker's, Pauly's and Csirke and Caddy's rules, from a stock's biomass.",
    assumes="Logistic growth of the stock, at a rate that follows from M or from body weight.",
    reference="Marshall (1985), ch. 10",
    run=run,
    options=(
        Option(
            "unfished_biomass",
            "Unfished biomass",
            help="In any unit, such as kg/ha.",
            required=True,
            positive=True,
        ),
        Option("mean_biomass", "Present mean biomass", help="In the same unit.", positive=True),
        Option("m", "Natural mortality (per year)", positive=True),
        Option("mean_weight_g", "Mean adult weight (g)", positive=True),
    ),
)
