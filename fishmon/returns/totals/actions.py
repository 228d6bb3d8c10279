from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor
from fishmon.core.errors import Refused
from fishmon.core.months import parse_month
from fishmon.core.weights import to_mg
from fishmon.registry.actions.changes import remove, require_unchanged, store, take_turn
from fishmon.registry.models import Area, Gear, Species
from fishmon.returns.kinds.totals import clashes
from fishmon.returns.models import AgreedTotal

LARGEST_FIGURE = 10**9


@dataclass(frozen=True)
class Sheet:
    """The totals of one period, area and gear: a catch for each species, and one effort."""

    period: str
    area: Area
    gear: Gear | None

    def rows(self) -> QuerySet[AgreedTotal]:
        return AgreedTotal.objects.filter(period=self.period, area=self.area, gear=self.gear)

    def efforts(self) -> tuple[float | None, float | None]:
        """Standard and nominal."""
        stated = self.rows().exclude(effort=None).values_list("effort", "nominal_effort")
        return stated.first() or (None, None)


def sheet_of(total: AgreedTotal) -> Sheet:
    return Sheet(total.period, total.area, total.gear)


def _check_period(sheet: Sheet) -> None:
    try:
        start = parse_month(f"{sheet.period}-01" if len(sheet.period) == 4 else sheet.period)
    except ValueError:
        raise Refused(_("Write the period as a year or a month: 1983 or 1983-12.")) from None
    if start > sheet.area.fishery.today():
        raise Refused(_("That period has not begun."))


@transaction.atomic
def save_totals(
    *,
    actor: Actor,
    sheet: Sheet,
    tonnes: Mapping[Species, Decimal | None],
    effort: float | None,
    nominal_effort: float | None = None,
    seen: str = "",
) -> None:
    """Set the catch of each species named, or with None remove it. The others stay."""
    fishery = sheet.area.fishery
    require(actor, Permission.ENTER_TOTALS, fishery, sheet.area.authority)
    _check_period(sheet)
    if any(one and one.fishery_id != fishery.pk for one in (sheet.gear, *tonnes)):
        raise Refused(_("The area, gear and species must belong to one fishery."))
    if not all(0 <= (x or 0) <= LARGEST_FIGURE for x in (*tonnes.values(), effort, nominal_effort)):
        raise Refused(_("Each figure must be between 0 and 1,000,000,000."))
    if effort is None and nominal_effort is not None:
        raise Refused(_("A nominal effort needs its standard effort too."))
    take_turn(fishery)
    rows = {row.species: row for row in sheet.rows().select_related("species")}
    require_unchanged(seen, *rows.values())
    weights = {species: row.wet_mg for species, row in rows.items()}
    for species, catch in tonnes.items():
        if catch is not None:
            weights[species] = to_mg(catch * 1000)
        elif species in rows:
            remove(actor, fishery, rows[species])
            del weights[species]
    for species, wet_mg in weights.items():
        values = {**vars(sheet), "species": species, "wet_mg": wet_mg}
        values |= {"effort": effort, "nominal_effort": nominal_effort}
        store(actor, fishery, rows.get(species) or AgreedTotal(fishery=fishery), values)
    same_year = sheet.area.agreed_totals.filter(period__startswith=sheet.period[:4])
    for first, _second, _column, cause in clashes(same_year.order_by("pk")):
        raise Refused(
            _("This clashes with the total of %(total)s: %(cause)s.")
            % {"total": first, "cause": cause}
        )
