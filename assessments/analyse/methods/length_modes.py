from assessments.analyse import columns
from assessments.analyse.charts import residual_chart
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._lengths import heaping_warnings
from assessments.analyse.options import Option
from assessments.analyse.report import Report, figure, table
from assessments.methods.growth.modes import MOST_MODES, assign_ages, separate_modes
from fishmon.core.charts import Chart, Series


def run(data: Data, options: Options) -> Report:
    lengths, counts, unit = data["length"], data.get("count"), columns.length_unit(data)
    found = separate_modes(lengths, counts, width=options["class_width"], modes=options["modes"])
    modes, first, midpoints = found.modes, found.bhattacharya, found.classes.midpoints
    assigned = assign_ages(lengths, [mode.mean.value for mode in modes], counts)
    numbered = range(1, len(modes) + 1)
    figures = [
        figure("modes", "Modes", len(modes)),
        *(figure(f"mean_{n}", f"Mode {n}", modes[n - 1].mean, unit) for n in numbered),
        figure("n", "Fish", found.observed.sum()),
        figure("fit_p", "Goodness of fit, p", found.fit_p, reason="There are too few classes."),
    ]
    tables = [
        table(
            "mixture",
            f"Normal mixture ({unit})",
            mode=numbered,
            mean=[mode.mean.value for mode in modes],
            sd=[mode.sd for mode in modes],
            share=[mode.share for mode in modes],
            separation=[mode.separation for mode in modes],
        ),
        table(
            "bhattacharya",
            "Bhattacharya's first estimates",
            mean=first.means,
            sd=first.sds,
            share=first.shares,
        ),
        table(
            "assigned",
            "Fish assigned to each mode",
            mode=numbered,
            n=assigned.numbers,
            mean=assigned.means,
        ),
    ]
    series = [
        Series("Fish", midpoints, found.observed, "bars", tone="muted"),
        *(Series(f"Mode {n}", midpoints, found.expected[n - 1], "curve") for n in numbered),
    ]
    x_label, misfit = f"Length ({unit})", found.observed - found.expected.sum(axis=0)
    charts = [
        Chart("Length modes", x_label, "Fish", series),
        residual_chart(x_label, "fish", midpoints, misfit),
    ]
    warnings = [*found.warnings, *heaping_warnings(data)]
    return Report(figures, [each for each in tables if each.rows], charts, warnings)


METHOD = Method(
    name="length-modes",
    title="Length modes",
    group="Growth and age",
    summary="Separates one sample into cohorts, and assigns each fish to one of them.",
    assumes="Each cohort's lengths are normal, and the sample was taken over a short time.",
    reference="Marshall (1985), chapter 6; Cochrane (1985), section 6.2.3.2.",
    columns=(columns.LENGTH, columns.COUNT),
    options=(
        Option(
            "modes",
            "Number of modes",
            "integer",
            "By default, the number with the lowest BIC.",
            minimum=1,
            maximum=MOST_MODES,
        ),
        columns.CLASS_WIDTH,
    ),
    run=run,
)
