from datetime import date, timedelta

import numpy as np

from assessments.analyse import columns
from assessments.analyse.charts import ANY_RANGE, points
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._growth import phi_prime_figure
from assessments.analyse.methods._lengths import heaping_warnings
from assessments.analyse.options import SEED, Option, bootstraps
from assessments.analyse.report import Report, figure
from assessments.methods.elefan.fit import DEFAULT_K, ElefanFit, elefan
from assessments.methods.elefan.samples import LengthSamples, length_samples
from assessments.methods.growth.curve import GrowthCurve, pauly_t0
from fishmon.core.charts import Chart, Series
from fishmon.files.columns import Wide
from fishmon.files.units import convert

YEAR_DAYS = 365.25


def run(data: Data, options: Options) -> Report:
    samples = length_samples(
        data["date"],
        data["length"],
        data.get("count"),
        width=options["class_width"],
        by_month=options["by_month"],
    )
    passed = ("linf", "anchor", "window", "cohorts", "max_age", "bootstraps", "seed")
    fit = elefan(samples, k=options["k"] or DEFAULT_K, **{name: options[name] for name in passed})
    unit, named = columns.length_unit(data), data.unit("length")
    t0 = pauly_t0(convert(fit.linf.value, named, "cm"), fit.k.value) if named else None
    figures = [
        figure("linf", "L∞", fit.linf, unit),
        figure("k", "K", fit.k, "per year"),
        figure("anchor", "Anchor", fit.anchor, "of the year"),
        figure("t0_pauly", "Pauly's t0", t0, "years", "The unit of length is not named."),
        phi_prime_figure(fit.phi_prime, named, "year"),
        figure("rn", "Score, Rn", fit.rn),
        figure("esp", "Explained sum of peaks", fit.esp),
        figure("asp", "Available sum of peaks", fit.asp),
        figure("max_age", "Cohorts followed to", fit.max_age, "years"),
        figure("samples", "Samples", len(samples.dates)),
        figure("n", "Fish", samples.counts.sum()),
    ]
    notes = [f"Length classes of {samples.classes.width:g} {unit}."] + [
        f"Searched {name} from {low:.4g} to {high:.4g}."
        for name, (low, high) in (("L∞", fit.linf_range), ("K", fit.k_range))
        if low < high
    ]
    charts = [_cohort_chart(samples, fit, options["cohorts"], unit)]
    if fit.resampled.size:
        best = Series("Best curve", [fit.linf.value], [fit.k.value], "points", tone="bad")
        series = [points("Resamples", *fit.resampled.T), best]
        labels = f"L∞ ({unit})", "K (per year)"
        charts.append(Chart("Best curve of each resample", *labels, series, y_range=ANY_RANGE))
    warnings = [*fit.warnings, *heaping_warnings(data)]
    return Report(
        figures, [], charts, warnings, notes, columns.known_units(data) | {"time": "year"}
    )


def _cohort_chart(samples: LengthSamples, fit: ElefanFit, cohorts: int, unit: str) -> Chart:
    times, first = samples.times, samples.dates[0].item()
    curve = GrowthCurve(fit.linf.value, fit.k.value)
    days: list[date] = []
    lengths: list[float | None] = []
    start = np.floor(times[0] - fit.max_age) - 1 + fit.anchor
    for birth in np.arange(start, times[-1], 1 / cohorts):
        begins, ends = max(birth, times[0] - 0.03), min(birth + fit.max_age, times[-1] + 0.03)
        if begins < ends:
            span = np.linspace(begins, ends, 16)
            days += [first + timedelta(round((t - times[0]) * YEAR_DAYS)) for t in (*span, ends)]
            lengths += [*curve.length_at(span - birth), None]
    sample, place = np.nonzero(fit.scores > 0)
    strong = fit.scores[sample, place] >= np.median(fit.scores[sample, place])
    dates, midpoints = samples.dates[sample].tolist(), samples.classes.midpoints[place]
    series = [
        Series("Peaks", dates, midpoints, "points", provisional=(~strong).tolist()),
        Series("Cohorts", days, lengths, "curve", style=4, tone="bad"),
    ]
    caption = "The weaker half of the peaks are hollow."
    return Chart("Growth through the peaks", "", f"Length ({unit})", series, caption=caption)


METHOD = Method(
    name="elefan",
    title="Growth from length frequencies (ELEFAN)",
    group="Growth and age",
    summary="Finds the growth curve through the most peaks of dated length samples, or scores "
    "one curve. The file has a column of counts for each date, or a row for each date and length.",
    assumes="Peaks are cohorts, and growth is the same all year and every year.",
    reference="Pauly and David (1981), with the conventions of TropFishR.",
    columns=(columns.DATE, columns.LENGTH, columns.COUNT),
    wide=Wide("date", "count", "dates"),
    options=(
        Option(
            "linf",
            "L∞",
            "number_or_range",
            "By default, 0.7 to 1.4 times the longest class.",
            positive=True,
        ),
        Option(
            "k",
            "K per year",
            "number_or_range",
            "By default, {:g}-{:g}.".format(*DEFAULT_K),
            positive=True,
        ),
        Option(
            "anchor",
            "Anchor",
            help="The fraction of the year at which a cohort has length 0. By default, searched.",
            minimum=0,
            maximum=1,
        ),
        Option("cohorts", "Cohorts a year", "integer", default=1, minimum=1, maximum=12),
        Option(
            "max_age",
            "Maximum age in years",
            help="By default, the year in which a cohort reaches 95% of L∞.",
            positive=True,
        ),
        Option(
            "window",
            "Classes in the moving average",
            "integer",
            "An odd number.",
            default=5,
            minimum=3,
            maximum=51,
        ),
        columns.CLASS_WIDTH,
        Option("by_month", "Pool each month's samples", "flag"),
        bootstraps(100, most=1000),
        SEED,
    ),
    run=run,
)
