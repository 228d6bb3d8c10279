from dataclasses import asdict

import numpy as np

from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.methods._catches import AREA, CATCH, EFFORT, VESSEL, or_ones
from assessments.analyse.report import Report, figure, table
from assessments.analyse.yield_charts import index_chart
from assessments.methods.cpue.standardise import standardise_cpue
from fishmon.files.columns import Column, Type


def run(data: Data, options: Options) -> Report:
    effort = np.multiply(or_ones(data, "effort"), or_ones(data, "power"))
    months = data["date"].astype("datetime64[M]")
    fit = standardise_cpue(months, or_ones(data, "area"), data["vessel"], data["catch"], effort)
    index, low, high = zip(*((e.value, e.low, e.high) for e in fit.index.values()), strict=True)
    raw = list(fit.raw.values())
    names = [f"{month:%Y-%m}" for month in fit.index]
    shown = [
        {"period": f"{month:%Y-%m}"}
        | ({"index": asdict(fit.index[month]), "raw": fit.raw[month]} if month in fit.index else {})
        for month in np.arange(months.min(), months.max() + 1).tolist()
    ]
    notes = [f"{month:%Y-%m}: {reason}" for month, reason in fit.left_out.items()]
    if "effort" not in data:
        notes.append("The file has no effort column, so each row counts as one unit of effort.")
    return Report(
        figures=[
            figure("index", f"Index in {names[-1]}", list(fit.index.values())[-1], "mean = 1"),
            figure("months", "Months", len(names)),
            figure("vessels", "Vessels", fit.vessels),
            figure("dispersion", "Dispersion", fit.dispersion, reason="There are too few records."),
        ],
        tables=[table("months", "By month", month=names, index=index, low=low, high=high, raw=raw)],
        charts=[index_chart("Index of abundance", shown)],
        warnings=fit.warnings,
        notes=notes,
    )


METHOD = Method(
    name="cpue-index",
    title="Standardised CPUE",
    group="Yield and reference points",
    summary="A monthly index of abundance from one species' catch records, with the effects of "
    "vessel and area taken out. Include the trips that caught nothing.",
    assumes="A vessel's skill does not change, and all areas rise and fall together.",
    reference="Maunder and Punt (2004)",
    run=run,
    columns=(
        Column(
            "date",
            Type.PERIOD,
            ("month", "period"),
            spans=("month", "day"),
            help="When it was fished.",
        ),
        VESSEL,
        AREA,
        CATCH,
        EFFORT,
        Column(
            "power",
            Type.NUMBER,
            required=False,
            positive=True,
            help="The gear's fishing power. Without it, 1.",
        ),
    ),
)
