"""Warnings in words. They are stored as a code and figures, and worded in the reader's language."""

from typing import Any

from django.utils.formats import get_format
from django.utils.translation import gettext_lazy as _

from fishmon.core.figures import amount, rate

_MESSAGES = {
    "catch_high": _(
        "The usual night's catch rate, %(rate)s kg, is %(factor)s times that of %(peers)s "
        "(%(expected)s kg)."
    ),
    "catch_low": _(
        "The usual night's catch rate, %(rate)s kg, is %(factor)s times less than that of "
        "%(peers)s (%(expected)s kg)."
    ),
    "unit_slip": _(
        "The usual night's catch rate is %(rate)s kg, against %(expected)s kg for %(peers)s. "
        "Check the unit and the decimal point."
    ),
    "decimal_slip": _(
        "Night %(day)s has %(kg)s kg, where the other nights suggest about %(expected)s kg. "
        "Check for a missing or extra digit."
    ),
    "repeated_figure": _("The same catch, %(kg)s kg, is given for %(nights)s nights running."),
    "copied_return": _("The catches are the same, night for night, as in another return."),
    "closed_night": _("Fished during a closure, on these nights: %(days)s."),
    "unlicensed": _("Fished with no licence in force, on these nights: %(days)s."),
    "sent_early": _("Sent before the month was over, so nights may be missing."),
}
_PEERS = {
    "area": _("similar vessels in the area this month"),
    "fishery": _("vessels with the same gear this month"),
    "earlier": _("similar vessels in the months before"),
    "own": _("this vessel in the months before"),
}
TITLES = {
    "catch_high": _("High catch"),
    "catch_low": _("Low catch"),
    "unit_slip": _("Wrong unit?"),
    "decimal_slip": _("Slipped digit?"),
    "repeated_figure": _("Repeated figure"),
    "copied_return": _("Copy"),
    "closed_night": _("Closed night"),
    "unlicensed": _("No licence"),
    "sent_early": _("Sent early"),
}


def describe(code: str, day: int | None, context: dict[str, Any]) -> str:
    # In Portuguese, "2,000 kg" would read as two kilograms.
    marks = {ord(","): get_format("THOUSAND_SEPARATOR"), ord("."): get_format("DECIMAL_SEPARATOR")}
    figures = ("kg", "rate", "expected", "nights")
    return str(_MESSAGES.get(code, code)) % {
        **{name: amount(context.get(name)).translate(marks) for name in figures},
        "day": day,
        "factor": rate(context.get("factor")).translate(marks),
        "peers": _PEERS.get(context.get("peers", ""), ""),
        "days": ", ".join(map(str, context.get("days", ()))),
    }


def draws_on_others(code: str, context: dict[str, Any]) -> bool:
    """Whether even the warning's presence says something of another vessel's figures."""
    return code == "copied_return" or context.get("peers", "own") != "own"
