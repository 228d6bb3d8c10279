from collections import defaultdict
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.months import format_month
from fishmon.registry.models import Fishery
from surveys.common.views import render_in_section
from surveys.creel.forms import ScheduleForm
from surveys.creel.models import LandingSite
from surveys.creel.survey_pages import CREEL
from surveys.estimators.creel_schedule import Visit, draw_schedule
from surveys.estimators.errors import SurveyError


@fishery_view(Permission.VIEW_SURVEYS)
def schedule(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    """Nothing is stored: the same choices and seed always draw the same schedule."""
    defaults = ScheduleForm.DEFAULTS | {"month": format_month(fishery.today())}
    form = ScheduleForm(defaults | request.GET.dict(), label_suffix="")
    visits = defaultdict(list)
    if form.is_valid():
        try:
            for visit in _draw(fishery, form.cleaned_data):
                visits[visit.area].append(visit)
        except SurveyError as reason:
            form.add_error(None, str(reason))
    context = {"form": form, "areas": sorted(visits.items()), "chosen": form.cleaned_data}
    return render_in_section(request, CREEL, "creel/schedule.html", context)


def _draw(fishery: Fishery, chosen: dict[str, Any]) -> list[Visit]:
    if fishery.creel_day_hours is None:
        raise SurveyError(
            _("Count times need the hours in a fishing day, which are set in Set-up.")
        )
    sites: dict[str, list[str]] = {area.name: [] for area in fishery.areas.all()}
    for area, name in LandingSite.objects.filter(fishery=fishery).values_list("area__name", "name"):
        sites[area].append(name)
    return draw_schedule(
        sites=sites,
        day_hours=fishery.creel_day_hours,
        split_weekends=fishery.creel_split_weekends,
        **chosen,
    )
