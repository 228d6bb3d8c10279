"""A period's four headline figures against their norms, for the bulletin and the dashboard."""

from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd
from django.utils.translation import gettext as _

from assessments.bulletins.edition import Edition
from assessments.bulletins.phrases import KG_PER_TONNE, STEADY, Formatter, interval
from assessments.indicators.norms import Norm, norm_of
from assessments.indicators.table import WITHHELD
from fishmon.core.figures import amount, is_known, percent, rate

REPORTING = "reporting_rate"  # worked out from the two counts of returns


@dataclass(frozen=True)
class Slice:
    """One species, in one place, for one gear or all."""

    edition: Edition
    species: str
    place: dict[str, str] = field(default_factory=dict)
    gear: str = ""

    @cached_property
    def unit(self) -> str:
        """Of effort: the gear's own, or that of the first gear in use here."""
        units = self.edition.rows("effort", gear=self.gear, **self.place).unit
        return str(units.iloc[0]) if len(units) else ""

    @property
    def effort_name(self) -> str:
        return self.edition.effort_name(self.unit) if self.unit else ""

    def rows(self, indicator: str) -> pd.DataFrame:
        if indicator == REPORTING:
            due, received = (self.rows(name) for name in ("returns_due", "returns_received"))
            return received.assign(value=received.value.to_numpy() / due.value.to_numpy())
        keys = {"gear": self.gear, **self.place}
        if indicator.startswith("effort"):
            keys["unit"] = self.unit
        elif not indicator.startswith("returns"):
            keys["species"] = self.species
        if indicator == "cpue":
            keys["unit"] = f"t/{self.unit}"
        return self.edition.rows(indicator, **keys)


@dataclass(frozen=True)
class Headline:
    label: str
    indicator: str
    unit: str
    text: str  # the figure, or why there is none
    is_known: bool = False
    interval: str = ""
    provisional: bool = False
    usual: str = ""
    years: str = ""
    comparison: str = ""


def headlines(part: Slice, period: str) -> list[Headline]:
    per_effort = _("kg per %s") % part.effort_name[:-1]
    found = [
        _headline(part, period, _("Catch"), "catch_raised", "t", amount),
        _headline(part, period, _("Effort"), "effort_raised", part.effort_name, amount),
        _headline(part, period, _("Catch rate"), "cpue", per_effort, rate, KG_PER_TONNE),
    ]
    if len(part.rows("returns_due")):
        found.append(_headline(part, period, _("Returns counted"), REPORTING, "", percent))
    return found


def _headline(
    part: Slice, period: str, label: str, indicator: str, unit: str, show: Formatter, scale: int = 1
) -> Headline:
    rows = part.rows(indicator).set_index("period")
    row = rows.loc[period] if period in rows.index else None
    if row is None or not is_known(row.value):
        withheld = row is not None and row.note == WITHHELD
        return Headline(label, indicator, "", _("Withheld") if withheld else _("Not known"))
    norm = norm_of(rows.value, period)
    return Headline(
        label,
        indicator,
        unit,
        show(row.value * scale),
        is_known=True,
        interval=interval(row.low * scale, row.high * scale, show),
        provisional=bool(row.provisional) and indicator != REPORTING,
        usual=show(norm.mean * scale) if norm else "",
        years=norm.span if norm else "",
        comparison=_against(row.value, norm, in_points=indicator == REPORTING),
    )


def _against(value: float, norm: Norm | None, in_points: bool) -> str:
    if norm is None or not norm.mean:
        return ""
    change = value - norm.mean if in_points else value / norm.mean - 1
    if abs(change) < STEADY:
        return _("About the same")
    size = _("%.0f points") % (100 * abs(change)) if in_points else percent(abs(change))
    return (_("%s higher") if change > 0 else _("%s lower")) % size
