from django.http import HttpResponse
from django.shortcuts import redirect, render

from fishmon.accounts.access import Permission, visible_fisheries
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.navigation import landing_url
from fishmon.registry.models import Fishery


def home(request: SignedInRequest) -> HttpResponse:
    fisheries = list(visible_fisheries(request.user))
    if len(fisheries) == 1 and not request.user.is_superuser:
        return redirect(landing_url(request.user, fisheries[0]))
    return render(request, "core/home.html", {"fisheries": fisheries})


@fishery_view(Permission.VIEW_TOTALS)
def fishery_home(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    return redirect(landing_url(request.user, fishery))
