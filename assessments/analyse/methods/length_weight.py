from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._power_law import LENGTHS, power_law_report, within
from assessments.analyse.report import Report, figure
from assessments.methods.life_history.condition import length_weight


def run(data: Data, options: Options) -> Report:
    data = within(data, options["lengths"])
    fit = length_weight(data["length"], data["weight"], data.get("count"))
    isometry = figure("p_isometric", "Test of b = 3, p", fit.p_isometric)
    return power_law_report(data, "weight", data.unit("weight") or "units of weight", fit, isometry)


METHOD = Method(
    name="length-weight",
    title="Length and weight",
    group="Condition and breeding",
    summary="Fits weight = a × length^b, by regression on logarithms.",
    assumes="The scatter of weight is in proportion to weight.",
    reference="Weyl (1998), chapter 3.",
    columns=(columns.LENGTH, columns.WEIGHT, columns.COUNT),
    options=(LENGTHS,),
    run=run,
)
