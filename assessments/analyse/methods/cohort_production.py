from dataclasses import replace

from assessments.analyse.columns import AGE, COUNT, WEIGHT, age_unit, known_units
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure, table
from assessments.methods.production.cohorts import cohort_production
from fishmon.core.charts import Chart, Series


def run(data: Data, options: Options) -> Report:
    found = cohort_production(data["age"], data["count"], data["weight"])
    unit = data.unit("weight") or "units of weight"
    bars = Series("", found.ages, found.productions, "bars")
    return Report(
        figures=[
            figure("production", "Production", found.production, unit),
            figure("mean_biomass", "Mean biomass", found.mean_biomass, unit),
            figure("p_over_b", "P/B", found.p_over_b, "over all the ages given"),
        ],
        tables=[
            table(
                "intervals",
                "By interval",
                to_age=found.ages,
                growth_rate=found.growth_rates,
                mean_biomass=found.biomasses,
                production=found.productions,
            )
        ],
        charts=[
            Chart("Production", f"Up to age ({age_unit(data)})", f"Production ({unit})", [bars])
        ],
        warnings=found.warnings,
        units=known_units(data),
    )


METHOD = Method(
    name="cohort-production",
    title="Cohort production",
    group="Production and potential yield",
    summary="All that a cohort grows, and its P/B ratio, from numbers and weights by age.",
    assumes="The rows follow one cohort, in steps short enough for its biomass to change evenly.",
    reference="Marshall (1985), ch. 9",
    run=run,
    columns=(
        AGE,
        replace(COUNT, help="The fish alive at that age.", required=True),
        replace(WEIGHT, help="Their mean weight."),
    ),
)
