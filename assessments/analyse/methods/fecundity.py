from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._power_law import LENGTHS, power_law_report, within
from assessments.analyse.report import Report
from assessments.methods.life_history.condition import fecundity_at_length
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    data = within(data, options["lengths"])
    fit = fecundity_at_length(data["length"], data["eggs"])
    return power_law_report(data, "eggs", "eggs", fit)


METHOD = Method(
    name="fecundity",
    title="Fecundity and length",
    group="Condition and breeding",
    summary="Fits eggs = a × length^b, by regression on logarithms.",
    assumes="The females were ripe, and had not begun to spawn.",
    reference="Kanyerere (2003), chapter 4.",
    columns=(
        columns.LENGTH,
        Column("eggs", Type.NUMBER, ("fecundity",), positive=True, help="Eggs in one female."),
    ),
    options=(LENGTHS,),
    run=run,
)
