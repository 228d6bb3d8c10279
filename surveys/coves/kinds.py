from django.utils.translation import gettext_lazy as _

from surveys.common.kind import SurveyKind
from surveys.coves.survey_pages import COVES, DEAD_FISH

COUNT = {"aliases": ("number", "n")}

KINDS = [
    SurveyKind(
        COVES,
        _("Coves"),
        _("A row for each species in each cove."),
        nil_column="weight_g",
        count=COUNT,
    ),
    SurveyKind(
        DEAD_FISH,
        _("Dead fish on the shore"),
        _("A row for each stretch of shore walked, or each set of quadrats."),
        count=COUNT,
    ),
]
