from collections.abc import Callable

import numpy as np

from assessments.analyse.columns import T0, TIME_UNIT
from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.options import Option
from assessments.analyse.report import Figure, Report, figure
from assessments.methods.errors import NotEstimable
from assessments.methods.production.beverton_holt import BevertonHolt
from fishmon.core.charts import Chart, Reference, Series


def run(data: Data, options: Options) -> Report:
    given = {name: options[name] for name in ("k", "t0", "m", "capture_age", "recruit_age")}
    model = BevertonHolt(winf=options["winf_g"], **given)
    rate, f = f"per {options['time_unit']}", options["f"]

    def point(key: str, label: str, find: Callable[[], float]) -> Figure:
        try:
            return figure(key, label, find(), rate)
        except NotEstimable as refusal:
            return figure(key, label, None, rate, refusal.reason)

    curve = np.linspace(0, 3 * max(f, model.m), 100)
    line, now = Series("", curve, model.ypr(curve), "curve"), Reference("Current F", f, "x")
    return Report(
        figures=[
            figure("ypr", "Yield per recruit", float(model.ypr(f)), "g"),
            point("f_01", "F_0.1", model.f_01),
            point("f_max", "F_max", model.f_max),
        ],
        charts=[Chart("Yield per recruit", f"F ({rate})", "Yield per recruit (g)", [line], [now])],
        notes=["This says nothing of the spawners. For those, use per-recruit."],
    )


METHOD = Method(
    name="beverton-holt",
    title="Beverton-Holt yield per recruit",
    group="Production and potential yield",
    summary="Yield per recruit in closed form, with F_0.1 and F_max.",
    assumes="Knife-edge capture, weight as the cube of length, constant M and no oldest age.",
    reference="Beverton and Holt (1957); Marshall (1985), ch. 10",
    run=run,
    options=(
        Option("winf_g", "W∞ (g)", required=True, positive=True),
        Option("k", "K", required=True, positive=True),
        T0,
        TIME_UNIT,
        Option("m", "Natural mortality", required=True, positive=True),
        Option("f", "Fishing mortality", required=True, minimum=0),
        Option("capture_age", "Age at first capture", required=True, minimum=0),
        Option("recruit_age", "Age at recruitment", default=0.0, minimum=0),
    ),
)
