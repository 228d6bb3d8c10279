from dataclasses import replace

from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.report import Report, figure, table
from assessments.methods.growth.age_length_key import apply_age_length_key
from fishmon.core.charts import Chart, Series


def run(data: Data, options: Options) -> Report:
    found = apply_age_length_key(
        data["length"], data["age"], data.get("count"), options["class_width"]
    )
    shares, low, high = zip(*((s.value, s.low, s.high) for s in found.shares), strict=True)
    covered, unit = found.key.any(axis=1), columns.length_unit(data)
    by_age = {f"age_{age:g}": found.key[covered, at] for at, age in enumerate(found.ages)}
    figures = [
        figure("n", "Fish given an age", found.numbers.sum()),
        figure("uncovered", "Fish that the key does not cover", found.unaged),
        figure("class_width", "Class width", found.classes.width, unit),
    ]
    tables = [
        table(
            "ages",
            "Age frequency",
            age=found.ages,
            count=found.numbers,
            share=shares,
            low=low,
            high=high,
            mean_length=found.mean_lengths,
        ),
        table(
            "key", f"The key, by length ({unit})", length=found.classes.midpoints[covered], **by_age
        ),
    ]
    series = [Series("Share", found.ages, shares, "bars", low, high)]
    chart = Chart("Age frequency", f"Age ({columns.age_unit(data)})", "Share of fish", series)
    return Report(figures, tables, [chart], found.warnings)


METHOD = Method(
    name="age-length-key",
    title="Age-length key",
    group="Growth and age",
    summary="Turns length frequencies into age frequencies. Give every measured fish, and leave "
    "the age blank for those that were not aged.",
    assumes="The aged fish were picked at random within each length class, in the same season.",
    reference="Kanyerere (2003), section 3.4.",
    columns=(columns.LENGTH, replace(columns.AGE, blank=True), columns.COUNT),
    options=(columns.CLASS_WIDTH,),
    run=run,
)
