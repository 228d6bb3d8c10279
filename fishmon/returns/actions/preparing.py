"""Reading and screening one return, before any lock is taken."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from fishmon.accounts.actors import Actor
from fishmon.core.errors import Refused
from fishmon.core.months import month_number
from fishmon.registry.licences import licence_for, licence_for_month
from fishmon.registry.models import Licence, Vessel
from fishmon.returns.actions.guards import require_own_licence
from fishmon.returns.checks import Batch, Screening, screen
from fishmon.returns.checks.errors import Figures, read_entries
from fishmon.returns.entries import NightEntry
from fishmon.returns.wording import describe


@dataclass(frozen=True)
class Prepared:
    licence: Licence
    figures: Figures
    screening: Screening

    @property
    def nights_fished(self) -> int:
        return sum(not night.not_fished for night in self.figures.nights)

    @property
    def wet_mg(self) -> int:
        return sum(catch.wet_mg for catch in self.figures.catches)

    @property
    def messages(self) -> list[str]:
        return [describe(one.code, one.day, one.context) for one in self.screening.findings]


def preview_return(
    *, actor: Actor, vessel: Vessel, month: date, nights: Sequence[NightEntry], nil_reason: str = ""
) -> Prepared:
    """What would be stored, with the warnings that rest on this vessel's figures alone."""
    return prepare(actor, vessel, month, nights, nil_reason, own_only=True)


def prepare(
    actor: Actor,
    vessel: Vessel,
    month: date,
    nights: Sequence[NightEntry],
    nil_reason: str,
    own_only: bool = False,
) -> Prepared:
    fishery, month = vessel.fishery, month.replace(day=1)
    licences = list(vessel.licences.select_related("gear"))
    licence = licence_for_month(licences, month)
    if licence is None:
        raise Refused(_("This vessel has never had a licence. An officer must add one first."))
    require_own_licence(actor, fishery, licence.pk)
    figures = read_entries(
        fishery=fishery, licences=licences, month=month, nights=nights, nil_reason=nil_reason
    )
    batch = _batch_of_one(licence, licences, month, figures)
    return Prepared(licence, figures, screen(fishery, batch, own_only=own_only))


def _batch_of_one(
    licence: Licence, licences: list[Licence], month: date, figures: Figures
) -> Batch:
    fished = [night for night in figures.nights if not night.not_fished]
    dates = [month.replace(day=night.day) for night in fished]
    held = [licence_for(licences, on, on) or licence for on in dates]
    totals: Counter[int] = Counter()
    for catch in figures.catches:
        totals[catch.day] += catch.wet_mg
    return Batch(
        vessel=[licence.vessel_id],
        month=[month_number(month)],
        area=[licence.area_id],
        gear=[licence.gear_id],
        row=[0] * len(fished),
        day=[night.day for night in fished],
        wet_mg=[totals[night.day] for night in fished],
        effort=[night.effort or 1 for night in fished],
        area_fished=[night.area_id or one.area_id for night, one in zip(fished, held, strict=True)],
        licensed=[one.covers(on) for one, on in zip(held, dates, strict=True)],
    )
