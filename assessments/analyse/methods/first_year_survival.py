import math

from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.mortality import first_year
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    found = first_year.first_year_survival(data["age"], data["fecundity"], data["survival"])
    figures = [
        figure("survival", "Survival from egg to age 1", found.survival),
        figure("z", "Mortality in the first year", -math.log(found.survival), "per year"),
        figure("lifetime_eggs", "Eggs from each fish of age 1", found.eggs.sum()),
    ]
    tables = [
        table(
            "ages", "Life table", age=found.ages, survivorship=found.survivorship, eggs=found.eggs
        )
    ]
    bars = Series("Eggs", found.ages, found.eggs, "bars")
    charts = [
        Chart("Eggs by age", "Age (years)", "Eggs for each fish of age 1", [bars], x_is_year=True)
    ]
    biomass, strength = options["biomass"], options["strength"]
    if (biomass is None) != (strength is None):
        raise BadInput("Density dependence needs both --biomass and --strength.")
    if biomass:
        threshold = first_year.density_threshold(biomass, found.survival, strength)
        levels = [biomass * share for share in (0.25, 0.5, 0.75, 1, 1.5, 2)]
        survival = first_year.density_dependent_survival(levels, threshold, strength)
        figures.append(figure("threshold", "Threshold biomass, K", threshold, "units of biomass"))
        tables.append(table("density", "Survival by biomass", biomass=levels, survival=survival))
    return Report(figures, tables, charts, found.warnings)


METHOD = Method(
    name="first-year-survival",
    title="First-year survival",
    group="Mortality and selectivity",
    summary="The survival from egg to age 1 that keeps a life table's stock steady, and how it "
    "would change with biomass.",
    assumes="The stock is neither growing nor shrinking.",
    reference="Cochrane (1985), section 6.2.3.4.",
    columns=(
        Column("age", Type.NUMBER, ("age years",), minimum=0, help="Whole years, from 1."),
        Column("fecundity", Type.NUMBER, ("eggs",), minimum=0, help="Eggs for each fish."),
        Column("survival", Type.NUMBER, minimum=0, maximum=1, help="To the next age."),
    ),
    options=(
        Option("biomass", "Present biomass, P", help="For S = 1/(1 + (P/K)^b).", positive=True),
        Option("strength", "Density dependence, b", help="Usually 0.5 to 2.", positive=True),
    ),
    run=run,
)
