from assessments.analyse import columns
from assessments.analyse.charts import first_days
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure, table
from assessments.methods.life_history.breeding import monthly_stages
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column


def run(data: Data, options: Options) -> Report:
    found = monthly_stages(data["date"], data["stage"], data.get("count"))
    percent = dict(zip(found.stages, 100 * found.shares.T, strict=True))
    by_month = table(
        "months",
        "Percentage at each stage",
        month=found.months.astype(str),
        n=found.counts.sum(axis=1),
        **{f"stage_{stage}": values for stage, values in percent.items()},
    )
    months = first_days(found.months)
    series = [Series(f"Stage {stage}", months, values, "bars") for stage, values in percent.items()]
    chart = Chart("Stages by month", "", "% of fish", series, stacked=True, y_range=(0, 100))
    figures = [figure("n", "Fish", found.counts.sum()), figure("months", "Months", len(months))]
    return Report(figures, [by_month], [chart])


METHOD = Method(
    name="stages",
    title="Breeding season from gonad stages",
    group="Condition and breeding",
    summary="The share of fish at each stage of maturity in each month.",
    assumes="One scale of stages was used throughout.",
    reference="Weyl (1998), chapter 3; Kanyerere (2003), chapter 4.",
    columns=(
        columns.DATE,
        Column("stage", aliases=("maturity stage",), max_length=40, help="A number or a name."),
        columns.COUNT,
    ),
    run=run,
)
