import numpy as np

from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure
from assessments.methods.life_history.breeding import sex_ratio
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Column


def run(data: Data, options: Options) -> Report:
    males, females, notes = options["males"], options["females"], []
    if [males, females].count(None) != (2 if "sex" in data else 0):
        raise BadInput("Give either a file with a sex column, or both --males and --females.")
    if "sex" in data:
        sexes, counts = np.char.lower(data["sex"]), columns.counts(data)
        males, females = (counts[np.isin(sexes, (s, s[0]))].sum() for s in ("male", "female"))
        if others := counts.sum() - males - females:
            notes.append(f"Left out {others:g} fish marked as neither male nor female.")
    found = sex_ratio(males, females)
    figures = [
        figure("males", "Males", males),
        figure("females", "Females", females),
        figure(
            "females_per_male",
            "Females for each male",
            found.females_per_male,
            reason="There are no males.",
        ),
        figure("female_share", "Share female", found.female_share),
        figure("chi_squared", "χ² against 1:1", found.chi_squared),
        figure("p", "p", found.p),
    ]
    bars = Series("Fish", ["Males", "Females"], [males, females], "bars")
    return Report(figures, [], [Chart("Sex ratio", "", "Fish", [bars])], found.warnings, notes)


METHOD = Method(
    name="sex-ratio",
    title="Sex ratio",
    group="Condition and breeding",
    summary="Tests the numbers of males and females against 1:1, from a file or from two counts.",
    assumes="The gear takes both sexes alike, and they do not shoal apart.",
    reference="Weyl (1998), chapter 3.",
    columns=(Column("sex", help="M, F, male or female. Other marks are left out."), columns.COUNT),
    file_optional=True,
    options=(
        Option("males", "Males", "integer", "Instead of a file.", minimum=0),
        Option("females", "Females", "integer", "Instead of a file.", minimum=0),
    ),
    run=run,
)
