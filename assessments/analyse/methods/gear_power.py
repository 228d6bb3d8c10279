from dataclasses import replace

import numpy as np

from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._catches import AREA, CATCH, EFFORT, VESSEL, or_ones
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.cpue.gear_power import observed_power
from assessments.methods.errors import NotEstimable
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column

MOST_GEARS = 50


def run(data: Data, options: Options) -> Report:
    gears = np.unique(data["gear"]).tolist()
    if not 2 <= len(gears) <= MOST_GEARS:
        raise NotEstimable(f"A comparison takes 2 to {MOST_GEARS} gears, not {len(gears):,}.")
    reference = options["reference"] or gears[0]
    vessels = data["vessel"] if "vessel" in data else np.arange(len(data["gear"]))
    columns = data["gear"], or_ones(data, "area"), vessels, data["catch"], or_ones(data, "effort")
    found = observed_power(*columns, reference=reference)
    powers = [1, *(each.power.value if each.power else None for each in found.values())]
    rows = list(found.values())
    return Report(
        figures=[
            figure(f"power_{gear}", f"Power of {gear}", each.power, f"× {reference}", each.reason)
            for gear, each in found.items()
        ],
        tables=[
            table(
                "gears",
                f"Compared with {reference}",
                gear=found,
                power=powers[1:],
                shared_areas=[each.areas for each in rows],
                vessels=[each.vessels for each in rows],
            )
        ],
        charts=[
            Chart(
                "Observed fishing power",
                "Gear",
                f"Catch rate over that of {reference}",
                [Series("", [reference, *found], powers, "bars")],
            )
        ],
        warnings=[]
        if "vessel" in data
        else ["With no vessel column, rows count as independent, so intervals may be too narrow."],
    )


METHOD = Method(
    name="gear-power",
    title="Observed fishing power",
    group="Yield and reference points",
    summary="Each gear's catch rate over a reference gear's, in the areas that both fished.",
    assumes="The gears fished through the same period, and effort is nominal and in one unit.",
    reference="Marshall (1985), ch. 5",
    run=run,
    columns=(
        Column("gear", help="The gear's code or name."),
        replace(VESSEL, required=False),
        AREA,
        CATCH,
        EFFORT,
    ),
    options=(Option("reference", "Reference gear", "text", "By default, the first by name."),),
)
