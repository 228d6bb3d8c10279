"""How each indicator is made, in a sentence or two."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from assessments.bulletins.headline import REPORTING

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Explanation:
    """`parts` are the indicators it is made from, and `survey` the page of its records."""

    title: "StrOrPromise"
    method: "StrOrPromise"
    parts: tuple[str, ...] = ()
    survey: str = ""


_COUNTS = ("returns_received", "returns_due")
_RAISING = _(
    "In each month, licensed area and gear, what was reported is multiplied by the vessels that "
    "owed a return, over those whose return was counted. An agreed total stands in place of the "
    "returns, and a creel survey supplies the gears that file none. The interval treats the "
    "counted vessels as a random sample."
)
EXPLANATIONS = {
    "catch_raised": Explanation(_("Catch"), _RAISING, ("catch", *_COUNTS)),
    "effort_raised": Explanation(_("Effort"), _RAISING, ("effort", *_COUNTS)),
    "catch": Explanation(
        _("Reported catch"),
        _("The wet weight in the returns that count, or in the agreed totals that replace them."),
        _COUNTS,
    ),
    "effort": Explanation(
        _("Reported effort"),
        _("Nominal effort times each gear's power. A night fished with no catch is still effort."),
        ("effort_nominal", *_COUNTS),
    ),
    "effort_nominal": Explanation(
        _("Nominal effort"), _("Nights fished, or the hauls or hours that the returns state.")
    ),
    "cpue": Explanation(
        _("Catch rate"),
        _("Total reported catch over total standard effort, from the records that have both."),
        ("catch", "effort"),
    ),
    "cpue_index": Explanation(
        _("Standardised catch rate"),
        _(
            "A model of each vessel's monthly catch takes out the effects of vessel and area, so "
            "that better vessels joining do not look like more fish."
        ),
        ("cpue",),
    ),
    REPORTING: Explanation(_("Returns counted"), _("Returns that count, over those due."), _COUNTS),
    "returns_due": Explanation(
        _("Returns due"), _("One for each vessel that was licensed on any day of the month.")
    ),
    "returns_received": Explanation(
        _("Returns that count"),
        _("Those approved, or submitted with no open warning. A nil return is a return."),
    ),
    "biomass_survey": Explanation(
        _("Surveyed biomass"),
        _("The mean density at the survey's stations, times the area of water in that month."),
        survey="surveys:lift-nets",
    ),
    "biomass_from_catch": Explanation(
        _("Biomass from the catch rate"),
        _("A line relates a basin's surveyed tonnes to its catch rate, and is scaled to the lake."),
        ("biomass_survey",),
        survey="surveys:lift-nets",
    ),
}
