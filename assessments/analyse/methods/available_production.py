from dataclasses import replace

from assessments.analyse.columns import COUNT, WEIGHT, known_units
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.production.cohorts import available_production, share_of_ration
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    found = available_production(data["age"], data["count"], data["weight"])
    unit = data.unit("weight") or "units of weight"
    figures = [
        figure("production", "Available production", found.production, f"{unit} a year"),
        figure("biomass", "Biomass", found.biomass, unit),
    ]
    predator = options["predator_biomass"], options["ration"]
    if predator.count(None) == 1:
        raise BadInput("Give both --predator-biomass and --ration, or neither.")
    if None not in predator:
        share = share_of_ration(found.production, *predator)
        figures.append(figure("share_of_ration", "Predator's food supplied", share, "share of 1"))
    bars = Series("", found.ages, found.productions, "bars")
    return Report(
        figures,
        [table("ages", "By age", age=found.ages, gain=found.gains, production=found.productions)],
        [Chart("Available production", "Age (years)", f"Production ({unit} a year)", [bars])],
        notes=["The results are for the area to which the counts refer, such as one hectare."],
        units=known_units(data),
    )


METHOD = Method(
    name="available-production",
    title="Available production",
    group="Production and potential yield",
    summary="The yearly growth of the fish that survive, and how much of a predator's food it "
    "could supply.",
    assumes="Every age group is given, and the youngest gains its whole weight in the year.",
    reference="Balon (1972)",
    run=run,
    columns=(
        Column("age", Type.NUMBER, ("age years",), minimum=0, help="The age group, in years."),
        replace(COUNT, help="The fish of that age in a given area.", required=True),
        replace(WEIGHT, help="Their mean weight."),
    ),
    options=(
        Option(
            "predator_biomass",
            "Predator's biomass",
            help="In the file's unit of weight, for the same area.",
            positive=True,
        ),
        Option("ration", "Predator's ration", help="Body weights eaten a year.", positive=True),
    ),
)
