from typing import Any

from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from fishmon.core.figures import amount
from surveys.common.declarations import Part, Section, Survey
from surveys.common.forms import SurveyForm
from surveys.coves.models import Cove, CoveCatch, ShoreCount, ShoreSurvey

UNHEARD_OF_KG_HA = 20_000


class CoveForm(SurveyForm):
    class Meta:
        model = Cove
        fields = ["date", "cove", "area_m2", "shore_m", "note"]


class CoveCatchForm(SurveyForm):
    class Meta:
        model = CoveCatch
        fields = ["species", "count", "weight_g", "role", "harvestable_g", "prey_g"]


class ShoreSurveyForm(SurveyForm):
    class Meta:
        model = ShoreSurvey
        fields = ["date", "species", "shoreline_km", "mean_weight_g", "note"]


class ShoreCountForm(SurveyForm):
    class Meta:
        model = ShoreCount
        fields = ["site", "count", "length_m", "quadrats_m2", "band_m"]


def _cove_warnings(cove: Cove) -> list[str]:
    if not cove.catches.all():
        return [str(_("No catch is listed, so this counts as a cove with no fish."))]
    if (density := cove.stock().kg_per_ha) > UNHEARD_OF_KG_HA:
        return [_("The catch comes to %s kg/ha. Check the area and the units.") % amount(density)]
    return []


def _shore_warnings(survey: ShoreSurvey) -> list[str]:
    walked_m = sum(row.length_m or 0 for row in survey.counts.all())
    if walked_m > survey.shoreline_km * 1000:
        return [str(_("More shore was walked than the whole shoreline. Check the units."))]
    return []


def _figures(name: str) -> Any:
    return lambda record: import_string(f"surveys.coves.results.{name}")(record)


COVES = Survey(
    slug="coves",
    title=_("Coves sampled"),
    noun=_("cove"),
    form=CoveForm,
    key=("date", "cove"),
    parts=[
        Part(
            "catches",
            CoveCatchForm,
            _("Catch"),
            3,
            _("Role and the weights by size are needed only for Swingle's ratios."),
        )
    ],
    columns=[
        (_("Area (m²)"), lambda cove: cove.area_m2),
        (_("Fish per ha"), lambda cove: cove.stock().fish_per_ha),
        (_("kg per ha"), lambda cove: cove.stock().kg_per_ha),
    ],
    figures=_figures("cove_figures"),
    warnings=_cove_warnings,
)

DEAD_FISH = Survey(
    slug="dead-fish",
    title=_("Shore surveys"),
    noun=_("shore survey"),
    form=ShoreSurveyForm,
    key=("date", "species"),
    parts=[
        Part(
            "counts",
            ShoreCountForm,
            _("Counts"),
            3,
            _("One row for each stretch walked, or each set of quadrats. Include counts of 0."),
        )
    ],
    columns=[
        (_("Sites"), lambda survey: survey.kill().fish.n),
        (_("Dead fish"), lambda survey: survey.kill().fish.value),
    ],
    figures=_figures("shore_figures"),
    warnings=_shore_warnings,
    carried_over=("date", "shoreline_km"),
)

SECTIONS = [
    Section(
        slug="inshore",
        title=_("Coves"),
        order=55,
        results="surveys.coves.results.cove_blocks",
        surveys=[COVES],
    ),
    Section(
        slug="fish-kills",
        title=_("Dead fish"),
        order=56,
        results="surveys.coves.results.shore_blocks",
        surveys=[DEAD_FISH],
    ),
]
