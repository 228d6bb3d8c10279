from datetime import date, timedelta
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, can, require
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.registry.actions.changes import stamp
from fishmon.registry.actions.closures import remove_closure, save_closure
from fishmon.registry.models import Closure, Fishery
from fishmon.registry.pages.forms import ClosureForm
from fishmon.registry.pages.support import form_page, page_of, posted

for_managers_of_closures = fishery_view(Permission.MANAGE_CLOSURES)
DAY = timedelta(days=1)


def next_spells(closure: Closure, today: date, timezone: str) -> list[tuple[date, date]]:
    """The first and last nights of a moon closure's next three spells."""
    start = max(today, closure.valid_from)
    nights = closure.nights(start - 30 * DAY, start + 125 * DAY, timezone)
    firsts = sorted(night for night in nights if night - DAY not in nights)
    lasts = sorted(night for night in nights if night + DAY not in nights)
    return [spell for spell in zip(firsts, lasts, strict=True) if spell[1] >= today][:3]


def _closure(request: SignedInRequest, pk: int) -> Closure:
    closure = get_object_or_404(Closure, authority__fishery=request.fishery, pk=pk)
    require(request.user, Permission.MANAGE_CLOSURES, request.fishery, closure.authority)
    return closure


@for_managers_of_closures
def closures(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    found = Closure.objects.filter(authority__fishery=fishery).select_related("authority", "area")
    page, today = page_of(request, found.order_by("-valid_from", "id")), fishery.today()
    rows = [
        {
            "closure": closure,
            "spells": closure.days_around_full_moon
            and next_spells(closure, today, fishery.timezone),
            "own": can(request.user, Permission.MANAGE_CLOSURES, fishery, closure.authority),
        }
        for closure in page
    ]
    return render(request, "registry/closures.html", {"page": page, "rows": rows, "today": today})


@for_managers_of_closures
def edit(request: SignedInRequest, fishery: Fishery, pk: int | None = None) -> HttpResponse:
    closure = None if pk is None else _closure(request, pk)
    back = reverse("registry:closures", args=[fishery.slug])

    def save(**values: Any) -> str:
        save_closure(actor=request.user, closure=closure, **values)
        return back

    initial = forms.model_to_dict(closure) | {"seen": stamp(closure)} if closure else None
    return form_page(
        request,
        ClosureForm(posted(request), request.user, fishery, initial=initial),
        save,
        title=_("Change a closure") if closure else _("Add a closure"),
        back=back,
        removal=closure and reverse("registry:remove_closure", args=[fishery.slug, pk]),
    )


@for_managers_of_closures
def remove(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    closure, back = _closure(request, pk), reverse("registry:closures", args=[fishery.slug])

    def save() -> str:
        remove_closure(actor=request.user, closure=closure)
        return back

    return form_page(
        request,
        forms.Form(posted(request)),
        save,
        title=_("Remove the closure of %(closure)s?") % {"closure": closure},
        lead=_("Only remove a closure entered by mistake. To lift one, give it a last day."),
        back=back,
        removes=True,
        done=_("Removed."),
    )
