from dataclasses import replace

from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.report import Report, Table, figure
from assessments.methods.life_history.diet import relative_importance
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column, Type

MOST_BARS = 12


def run(data: Data, options: Options) -> Report:
    if ((data["prey"] == "") & (data["count"] + data["weight"] > 0)).any():
        raise BadInput("A row has a count or a weight but no prey. Name it, if only as unknown.")
    found = relative_importance(data["stomach"], data["prey"], data["count"], data["weight"])
    figures = [
        figure("main_prey", "Most important prey", found.prey[0].name),
        figure("stomachs", "Stomachs with food", found.stomachs),
        figure("empty_stomachs", "Empty stomachs", found.empty_stomachs),
    ]
    headings = ("prey", "percent_number", "percent_mass", "percent_frequency", "iri", "percent_iri")
    rows = [(p.name, p.number, p.mass, p.frequency, p.iri, p.iri_percent) for p in found.prey]
    top = found.prey[:MOST_BARS]
    bars = Series("IRI", [prey.name for prey in top], [prey.iri_percent for prey in top], "bars")
    chart = Chart("Relative importance of prey", "", "% of IRI", [bars], horizontal=True)
    return Report(figures, [Table("prey", "Prey", headings, rows)], [chart], found.warnings)


METHOD = Method(
    name="diet",
    title="Diet",
    group="Condition and breeding",
    summary="The index of relative importance, (%N + %M) × %F, from a row for each prey in each "
    "stomach. An empty stomach is a row with count and weight 0.",
    assumes="All prey are digested at about the same rate.",
    reference="Weyl (1998), chapter 3.",
    columns=(
        Column("stomach", aliases=("fish", "fish id"), help="A label for the stomach."),
        Column("prey", blank=True, max_length=100, help="The kind of prey."),
        Column("count", Type.NUMBER, ("number",), minimum=0, help="How many were in the stomach."),
        replace(columns.WEIGHT, positive=False, minimum=0, help="Their total weight."),
    ),
    run=run,
)
