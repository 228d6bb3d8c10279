from django.utils.translation import gettext_lazy as _

from surveys.common.kind import SurveyKind
from surveys.transects.survey_pages import STRATA, TRANSECTS, TRAWLS

POSITION = {
    "station": {"aliases": ("station no", "station number", "site")},
    "latitude": {"aliases": ("lat",)},
    "longitude": {"aliases": ("lon", "long")},
}

KINDS = [
    SurveyKind(
        TRANSECTS,
        _("Lift-net transects"),
        _("A row for each species at each station: hauls and weight, or a density."),
        nil_column="weight_g",
        **POSITION,
    ),
    SurveyKind(
        STRATA, _("Trawl strata"), _("The area of each stratum."), name={"aliases": ("stratum",)}
    ),
    SurveyKind(
        TRAWLS,
        _("Trawl stations"),
        _("A row for each species in each tow. Import the strata first."),
        nil_column="weight_kg",
        minutes={"aliases": ("duration", "tow time")},
        **POSITION,
    ),
]
