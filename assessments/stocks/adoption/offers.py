"""Which results of an analysis can become a stock's parameters."""

from dataclasses import dataclass
from typing import Literal

from assessments.analyse.output import number
from assessments.stocks.models import Analysis

Part = Literal["growth", "length_weight", "maturity", "selectivity", "z", "m"]


@dataclass(frozen=True)
class Offer:
    """`figures` are keys of the report, and `units` the quantities whose units must be known."""

    part: Part
    figures: tuple[str, ...]
    units: tuple[str, ...]
    is_measured: bool = True

    @property
    def key(self) -> str:
        return self.figures[0]

    def describe(self, analysis: Analysis) -> str:
        figures = filter(None, map(analysis.report.get, self.figures))
        return "; ".join(f"{f.label} = {number(f.value)} {f.unit}".strip() for f in figures)


def _ogives(part: Part) -> tuple[Offer, ...]:
    return (
        Offer(part, ("a50", "age_width"), ("time",)),
        Offer(part, ("l50", "length_width"), ("length",)),
    )


def _rates(part: Part, *keys: str, is_measured: bool = True) -> tuple[Offer, ...]:
    return tuple(Offer(part, (key,), ("time",), is_measured) for key in keys)


_EMPIRICAL = ("pauly", "then", "hoenig", "rikhter_efanov", "gunderson_dygert", "mean")
_OFFERS = {
    "growth": (Offer("growth", ("linf", "k", "t0"), ("length", "time")),),
    "elefan": (Offer("growth", ("linf", "k"), ("length", "time")),),
    "length-weight": (Offer("length_weight", ("a", "b"), ("length", "weight")),),
    "maturity": _ogives("maturity"),
    "selectivity": _ogives("selectivity"),
    "catch-curve": _rates("z", "z", "z_chapman_robson"),
    "length-catch-curve": _rates("z", "z"),
    "cpue-decline": _rates("z", "z"),
    "mortality-on-effort": _rates("m", "m"),
    "exploitation": _rates("m", "m"),
    "natural-mortality": _rates("m", *_EMPIRICAL, is_measured=False),
}


def offers_of(analysis: Analysis) -> list[Offer]:
    found = {figure.key for figure in analysis.report.figures if figure.value is not None}
    return [offer for offer in _OFFERS.get(analysis.method, ()) if found >= set(offer.figures)]
