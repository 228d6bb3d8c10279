from typing import Any

from django import forms
from django.db.models import Prefetch, Q
from django.db.models.functions import Lower
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, managed_licences, visible_operators
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.registry.actions.changes import stamp
from fishmon.registry.actions.operators import remove_operator, save_operator
from fishmon.registry.licences import in_force
from fishmon.registry.models import Fishery, Operator
from fishmon.registry.pages.forms import OperatorFilter, OperatorForm
from fishmon.registry.pages.support import changes_to, chosen, form_page, page_of, posted

for_officers = fishery_view(Permission.MANAGE_VESSELS)
SUGGESTIONS = 15


def _operator(request: SignedInRequest, pk: int) -> Operator:
    return get_object_or_404(visible_operators(request.user, request.fishery), pk=pk)


@for_officers
def operators(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    filters, found = OperatorFilter(request.GET), visible_operators(request.user, fishery)
    if text := chosen(filters).get("q"):
        found = found.filter(Q(name__icontains=text) | Q(phone__contains=text))
    today = fishery.today()
    licences = in_force(managed_licences(request.user, fishery), today, today)
    current = Prefetch("licences", licences.select_related("vessel"), to_attr="current")
    page = page_of(request, found.order_by(Lower("name")).prefetch_related(current, "memberships"))
    return render(request, "registry/operators.html", {"filters": filters, "page": page})


@for_officers
def operator_names(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    typed = chosen(OperatorFilter({"q": request.GET.get("operator")})).get("q", "")
    found = visible_operators(request.user, fishery).filter(name__icontains=typed)
    return render(request, "registry/suggestions.html", {"names": found[:SUGGESTIONS]})


@for_officers
def operator(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = _operator(request, pk)
    licences = managed_licences(request.user, fishery).filter(operator=record)
    context = {
        "operator": record,
        "licences": licences.select_related("vessel", "area", "gear").order_by("vessel__code"),
        "accounts": record.memberships.select_related("user"),
        "changes": changes_to([record]),
    }
    return render(request, "registry/operator.html", context)


@for_officers
def edit(request: SignedInRequest, fishery: Fishery, pk: int | None = None) -> HttpResponse:
    record = None if pk is None else _operator(request, pk)

    def save(**values: Any) -> str:
        saved = save_operator(actor=request.user, fishery=fishery, operator=record, **values)
        return reverse("registry:operator", args=[fishery.slug, saved.pk])

    initial = forms.model_to_dict(record) | {"seen": stamp(record)} if record else None
    return form_page(
        request,
        OperatorForm(posted(request), initial=initial),
        save,
        title=_("Change an operator's details") if record else _("Add an operator"),
        back=reverse("registry:operators", args=[fishery.slug]),
    )


@for_officers
def remove(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record, back = _operator(request, pk), reverse("registry:operators", args=[fishery.slug])

    def save() -> str:
        remove_operator(actor=request.user, operator=record)
        return back

    title = _("Remove %(name)s?") % {"name": record}
    form = forms.Form(posted(request))
    return form_page(request, form, save, title=title, back=back, removes=True, done=_("Removed."))
