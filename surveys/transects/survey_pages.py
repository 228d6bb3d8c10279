from django.utils.translation import gettext_lazy as _

from surveys.common.blocks import Table
from surveys.common.declarations import Part, Section, Survey
from surveys.transects import checks, forms
from surveys.transects.models import TransectStation, TrawlHaul

SUBSAMPLE_HINT = _("If you sorted only a subsample, give the weights in it.")


def _all_species(visit: TransectStation | TrawlHaul) -> float | None:
    try:
        return float(sum(visit.densities().values()))
    except ValueError:
        return None


def _densities(visit: TransectStation | TrawlHaul) -> list[Table]:
    if _all_species(visit) is None:
        return []
    rows = list(visit.densities().items())
    return [Table(_("Density"), [_("Species"), _("Fresh weight (kg/ha)")], rows)]


TRANSECTS = Survey(
    slug="transects",
    title=_("Stations"),
    noun=_("station"),
    form=forms.TransectStationForm,
    key=("date", "basin", "station", "visit"),
    parts=[Part("catches", forms.TransectCatchForm, _("Catch of all hauls"), 2, SUBSAMPLE_HINT)],
    columns=[
        (_("Hauls"), lambda station: station.hauls),
        (_("Density (kg/ha)"), _all_species),
        (_("Moon lit"), checks.moon_lit),
    ],
    figures=_densities,
    warnings=checks.transect_warnings,
    carried_over=("date", "basin", "hauls", "net_mouth_m2"),
)

STRATA = Survey(
    slug="trawl-strata",
    title=_("Strata"),
    noun=_("stratum"),
    form=forms.StratumForm,
    key=("name",),
    columns=[(_("Basin"), lambda one: one.basin), (_("Area (km²)"), lambda one: one.area_km2)],
)

TRAWLS = Survey(
    slug="trawls",
    title=_("Tows"),
    noun=_("tow"),
    form=forms.TrawlHaulForm,
    key=("date", "stratum", "station", "visit"),
    parts=[Part("catches", forms.TrawlCatchForm, _("Catch"), 4, SUBSAMPLE_HINT)],
    columns=[
        (_("Swept (ha)"), lambda haul: haul.swept_ha),
        (_("Density (kg/ha)"), _all_species),
        (_("Moon lit"), checks.moon_lit),
    ],
    figures=_densities,
    warnings=checks.catch_warnings,
    carried_over=("date", "stratum", "speed_knots", "minutes", "opening_m"),
)

SECTIONS = [
    Section(
        slug="lift-nets",
        title=_("Transects"),
        order=50,
        results="surveys.transects.results.lift_nets.blocks",
        surveys=[TRANSECTS],
    ),
    Section(
        slug="trawling",
        title=_("Trawls"),
        order=51,
        results="surveys.transects.results.trawls.blocks",
        surveys=[TRAWLS, STRATA],
    ),
]
