"""Warnings about stations whose catch may not stand for the stock."""

from django.utils.translation import gettext as _

from fishmon.core import moon
from fishmon.core.figures import amount, percent
from surveys.transects.models import StationVisit, TransectStation, TrawlHaul

NEAR_FULL_MOON_DAYS = 3
# Marshall's (1985) densest station had 723 kg/ha.
UNHEARD_OF_KG_HA = 5000


def is_near_full_moon(visit: StationVisit) -> bool:
    if visit.month_only:
        return False
    return abs(moon.days_from_full(visit.date, visit.fishery.timezone)) <= NEAR_FULL_MOON_DAYS


def moon_lit(visit: StationVisit) -> str | None:
    return (
        None if visit.month_only else percent(moon.illumination(visit.date, visit.fishery.timezone))
    )


def transect_warnings(station: TransectStation) -> list[str]:
    warnings = catch_warnings(station)
    if is_near_full_moon(station):
        warnings.append(
            _(
                "Sampled within %d days of the full moon, when a lift net catches far less. "
                "It counts unless you exclude it."
            )
            % NEAR_FULL_MOON_DAYS
        )
    return warnings


def catch_warnings(visit: TransectStation | TrawlHaul) -> list[str]:
    try:
        densities = visit.densities()
    except ValueError as error:
        return [_("This is left out of the results. %s") % error]
    if not densities:
        return [_("No catch is listed, so this counts as an empty haul.")]
    return [
        _("%(species)s comes to %(density)s kg/ha. Check the weight and its unit.")
        % {"species": species, "density": amount(density)}
        for species, density in densities.items()
        if density > UNHEARD_OF_KG_HA
    ]
