from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.production.lake_yield import Lake, lake_yields
from fishmon.core.charts import Chart, Series

UNIT = "kg/ha a year"
OPTIONS = (
    Option("area_km2", "Area (km²)", positive=True),
    Option("mean_depth_m", "Mean depth (m)", positive=True),
    Option("shoreline_km", "Shoreline (km)", positive=True),
    Option("air_temperature_c", "Mean air temperature (°C)"),
    Option("conductivity_us_cm", "Conductivity (µS/cm)", positive=True),
    Option("dissolved_solids_mg_l", "Dissolved solids (mg/l)", positive=True),
    Option("gross_production", "Gross production (g O₂/m² a day)", positive=True),
    Option("primary_production", "Primary production (g C/m² a year)", positive=True),
    Option(
        "mei", "Morphoedaphic index", help="By default, conductivity over depth.", positive=True
    ),
    Option(
        "shoreline_development",
        "Shoreline development",
        help="By default, from the shoreline and the area.",
        positive=True,
    ),
)


def run(data: Data, options: Options) -> Report:
    found = lake_yields(Lake(**options))
    flags = {option.name: option.flag for option in OPTIONS}
    usable = [each for each in found.yields if each.kg_per_ha is not None]
    labels, rates = [each.label for each in usable], [each.kg_per_ha for each in usable]
    return Report(
        figures=[
            figure("median", "Median of the equations", found.median, UNIT),
            *(
                figure(
                    each.key,
                    each.label,
                    each.kg_per_ha,
                    UNIT,
                    f"It needs {' and '.join(flags[name] for name in each.missing)}.",
                )
                for each in found.yields
            ),
        ],
        tables=[
            table(
                "equations",
                "For the whole lake",
                equation=labels,
                source=[each.source for each in usable],
                tonnes_a_year=[each.tonnes for each in usable],
            )
        ],
        charts=[
            Chart(
                "Predicted yield",
                "",
                f"Yield ({UNIT})",
                [Series("", labels, rates, "bars")],
                horizontal=True,
            )
        ],
        warnings=found.warnings,
    )


METHOD = Method(
    name="lake-yield",
    title="Yield from the lake's character",
    group="Production and potential yield",
    summary="A first guess at the yield of all species, for a lake with no catch history. Give "
    "whatever is known.",
    assumes="The lake resembles those to which the equations were fitted.",
    reference="Marshall (1985), ch. 2 and 10",
    run=run,
    options=OPTIONS,
)
