from collections.abc import Callable
from statistics import fmean

from assessments.analyse.data import Data
from assessments.analyse.description import Method, Options
from assessments.analyse.errors import BadInput
from assessments.analyse.options import Option
from assessments.analyse.report import Figure, Report, figure
from assessments.methods.errors import NotEstimable
from assessments.methods.mortality import natural
from fishmon.core.charts import Chart, Series

UNIT = "per year"


def run(data: Data, options: Options) -> Report:
    def pauly(linf_mm: float, k: float, temperature: float) -> float:
        return natural.pauly(
            linf_cm=linf_mm / 10,
            k_per_year=k,
            temperature_c=temperature,
            shoaling=options["shoaling"],
        )

    def estimate(key: str, label: str, equation: Callable[..., float], *needs: str) -> Figure:
        if missing := [
            o.flag for o in METHOD.options if o.name in needs and options[o.name] is None
        ]:
            return figure(key, label, None, UNIT, f"It needs {' and '.join(missing)}.")
        try:
            return figure(key, label, equation(*(options[name] for name in needs)), UNIT)
        except NotEstimable as refusal:
            return figure(key, label, None, UNIT, refusal.reason)

    figures = [
        estimate("pauly", "Pauly", pauly, "linf_mm", "k", "temperature"),
        estimate("rikhter_efanov", "Rikhter-Efanov", natural.rikhter_efanov, "maturity_age"),
        estimate("gunderson_dygert", "Gunderson-Dygert", natural.gunderson_dygert, "gsi"),
        estimate("hoenig", "Hoenig", natural.hoenig, "max_age"),
        estimate("then", "Then", natural.then, "max_age"),
    ]
    found = {each.label: each.value for each in figures if isinstance(each.value, float)}
    if not found:
        raise BadInput(" ".join(f"{each.label}: {each.reason}" for each in figures))
    if len(found) > 1:
        figures.append(figure("mean", "Mean of these", fmean(found.values()), UNIT))
    warnings = []
    if max(found.values()) > 2 * min(found.values()):
        warnings.append("The equations differ by more than a factor of two.")
    if options["temperature"] and not 5 <= options["temperature"] <= 30:
        warnings.append("Pauly's equation was fitted to waters of about 5 to 30 °C.")
    bars = Series("M", list(found), list(found.values()), "bars")
    chart = Chart("Natural mortality by each equation", "", f"M ({UNIT})", [bars], horizontal=True)
    notes = ["These equations come from other stocks, and can be out by a factor of two."]
    return Report(figures, [], [chart], warnings, notes, {"time": "year"})


METHOD = Method(
    name="natural-mortality",
    title="Natural mortality from life history",
    group="Mortality and selectivity",
    summary="Gives M per year by each empirical equation whose inputs are given.",
    assumes="The stock is like those from which the equations were fitted.",
    reference="Weyl (1998), equations 3.6 to 3.9; Then and others (2015).",
    options=(
        Option("linf_mm", "L∞ in millimetres", positive=True),
        Option("k", "K per year", positive=True),
        Option("temperature", "Mean water temperature in °C", positive=True, maximum=45),
        Option("shoaling", "The fish shoal", "flag", "Multiplies Pauly's M by 0.8."),
        Option("maturity_age", "Age at 50% mature, in years", positive=True),
        Option("gsi", "GSI of ripe females", help="As a fraction, such as 0.06.", positive=True),
        Option("max_age", "Age of the oldest fish, in years", positive=True),
    ),
    run=run,
)
