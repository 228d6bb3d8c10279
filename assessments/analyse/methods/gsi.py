from dataclasses import replace

from assessments.analyse import columns
from assessments.analyse.charts import monthly_results
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._cycles import cycle_results
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure
from assessments.methods.inputs import counted
from assessments.methods.life_history.breeding import gonadosomatic_index
from assessments.methods.monthly import mean_with_interval, monthly_means

GONAD = replace(
    columns.WEIGHT,
    name="gonad",
    aliases=("gonad weight", "gonad mass"),
    positive=False,
    minimum=0,
    help="The gonads' weight: gonad_g.",
)


def run(data: Data, options: Options) -> Report:
    gonad, body, counts = data["gonad"], data["weight"], columns.counts(data)
    if data.unit("gonad") != data.unit("weight"):
        gonad, body = columns.in_unit(data, "gonad", "g"), columns.in_unit(data, "weight", "g")
    gsi = gonadosomatic_index(gonad, body, gutted=options["gutted"])
    means = monthly_means(data["date"], gsi, counts)
    peak = max(means, key=lambda month: month.mean.value)
    by_month, chart = monthly_results("GSI by month", "GSI (%)", means)
    period, charts = cycle_results(means)
    figures = [
        figure("gsi", "Mean GSI", mean_with_interval(*counted(counts, gsi=gsi)), "%"),
        figure("peak_month", "Month of the highest GSI", str(peak.month)),
        figure("peak_gsi", "GSI in that month", peak.mean, "%"),
        period,
        figure("n", "Fish", counts.sum()),
    ]
    return Report(figures, [by_month], [chart, *charts])


METHOD = Method(
    name="gsi",
    title="Breeding season from gonad weight",
    group="Condition and breeding",
    summary="The gonadosomatic index by month, and its period.",
    assumes="The fish are adults of one sex.",
    reference="Kanyerere (2003), section 4.2.1; Weyl (1998), chapter 3.",
    columns=(columns.DATE, columns.WEIGHT, GONAD, columns.COUNT),
    options=(
        Option(
            "gutted",
            "Weights are of gutted fish",
            "flag",
            "Otherwise the gonads' weight is taken off.",
        ),
    ),
    run=run,
)
