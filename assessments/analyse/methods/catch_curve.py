from dataclasses import replace

import numpy as np

from assessments.analyse import columns
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.methods._catch_curves import M, catch_curve_charts, z_figures
from assessments.analyse.options import Option
from assessments.analyse.report import Figure, Report, figure, table
from assessments.methods.errors import NotEstimable
from assessments.methods.growth.age_length_key import apply_age_length_key
from assessments.methods.mortality.catch_curve import CatchCurve, catch_curve
from assessments.methods.mortality.survival import survival_from_ages


def run(data: Data, options: Options) -> Report:
    warnings: list[str] = []
    if options["age_length_key"]:
        if "length" not in data:
            raise BadInput("An age-length key needs a column of length.")
        data = data.where(~np.isnan(data["length"]))
        keyed = apply_age_length_key(data["length"], data["age"], data.get("count"))
        curve = catch_curve(keyed.ages, keyed.numbers, fitted_range=options["ages"])
        warnings += [*keyed.warnings, "The intervals leave out the error of the key itself."]
    else:
        aged = data.where(~np.isnan(data["age"]))
        curve = catch_curve(aged["age"], aged.get("count"), fitted_range=options["ages"])
        if len(aged) < len(data):
            warnings.append(
                f"Left out {len(data) - len(aged):,} rows with no age. If fish were picked for "
                "ageing by length, use the age-length key."
            )
    unit, (first, last) = columns.age_unit(data), curve.range
    figures = [
        *z_figures(curve, columns.per_age(data), options["m"]),
        figure("first_age", "First age fitted", first, unit),
        figure("last_age", "Last age fitted", last, unit),
        *_survival_figures(curve, columns.per_age(data), to_oldest=options["ages"] is None),
    ]
    by_age = table(
        "ages", "Numbers at age", age=curve.ages, count=curve.counts, fitted=curve.fitted
    )
    charts = catch_curve_charts(curve, f"Age ({unit})", "ln number")
    warnings += curve.warnings
    notes = [curve.rule, "Only the catch curve's interval allows fully for uneven year classes."]
    return Report(figures, [by_age], charts, warnings, notes, columns.known_units(data))


def _survival_figures(curve: CatchCurve, per_time: str, *, to_oldest: bool) -> list[Figure]:
    # These estimators are biased by cutting off the old fish, which only the line has to do.
    counts = curve.counts[curve.fitted.argmax() :] if to_oldest else curve.counts[curve.in_range]
    step = float(curve.ages[1] - curve.ages[0])
    unit = per_time if step == 1 else "per age group"
    label = "Survival, Chapman-Robson"
    try:
        found = survival_from_ages(counts)
    except NotEstimable as refusal:
        return [figure("survival_chapman_robson", label, None, unit, refusal.reason)]
    return [
        figure("survival", "Survival, from Z", np.exp(-curve.z.value * step), unit),
        figure("survival_chapman_robson", label, found.chapman_robson, unit),
        figure("survival_heincke", "Survival, Heincke", found.heincke, unit),
        figure("survival_jackson", "Survival, Jackson", found.jackson, unit, "It is not below 1."),
        figure(
            "z_chapman_robson",
            "Z, Chapman-Robson",
            found.z_chapman_robson.scaled(1 / step),
            per_time,
        ),
        figure("z_mean_age", "Z, from the mean age", found.z_mean_age / step, per_time),
    ]


METHOD = Method(
    name="catch-curve",
    title="Total mortality from ages",
    group="Mortality and selectivity",
    summary="Estimates Z from a catch curve, and survival by Chapman-Robson, Heincke and Jackson.",
    assumes="Recruitment and mortality are steady, and the gear takes the fitted ages alike.",
    reference="Ricker (1975); Weyl (1998), equation 3.5.",
    columns=(replace(columns.AGE, blank=True), columns.COUNT, columns.optional(columns.LENGTH)),
    options=(
        Option(
            "ages",
            "Ages to fit",
            "range",
            "Such as 2-6. By default, from after the peak until an age has under 5 fish.",
        ),
        M,
        Option(
            "age_length_key",
            "Age the other fish by an age-length key",
            "flag",
            "For rows with a length and no age.",
        ),
    ),
    run=run,
)
