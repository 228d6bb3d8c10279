"""Filing returns through the real actions."""

from datetime import date

from fishmon.accounts.actors import SYSTEM
from fishmon.returns.actions import amend_return, submit_return
from fishmon.returns.entries import CatchEntry, NightEntry

MARCH = date(2025, 3, 1)


def nights_of(fishery, catches, unit=None):
    """`catches` maps a day to an amount of the first species, or lists them from day 1."""
    species = fishery.species.first()
    by_day = catches if isinstance(catches, dict) else dict(enumerate(catches, 1))
    return [NightEntry(day, [CatchEntry(species, kg, unit)]) for day, kg in by_day.items()]


def file_return(fishery, vessel, catches, *, actor=SYSTEM, month=MARCH, unit=None, **options):
    return submit_return(
        actor=actor,
        vessel=fishery.vessels.get(code=vessel),
        month=month,
        nights=nights_of(fishery, catches, unit),
        **options,
    ).monthly_return


def amend(stored, catches, *, actor=SYSTEM, reason="Misread the log", **options):
    return amend_return(
        actor=actor,
        monthly_return=stored,
        edit_count=stored.edit_count,
        reason=reason,
        nights=nights_of(stored.fishery, catches),
        **options,
    ).monthly_return


def codes(stored):
    return sorted(stored.current.warnings.values_list("code", flat=True))
