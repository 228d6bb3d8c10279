"""Survey pages that need the catch rate, which only a run may publish."""

from django.utils.translation import gettext_lazy as _

from surveys.common.declarations import Page

PAGES = [
    Page(
        section="lift-nets",
        slug="biomass-from-catch",
        title=_("Biomass from catch"),
        results="assessments.indicators.biomass.line_page.blocks",
    ),
    Page(
        section="lake",
        slug="lake-and-catch",
        title=_("Lake and catch rate"),
        results="assessments.indicators.biomass.lake_page.blocks",
    ),
]
