from typing import Any

from django import forms as django_forms
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.setup import actions, forms
from assessments.setup.checklist import steps
from assessments.setup.lists import LISTS, EntryList
from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view, installation_view
from fishmon.registry.actions.changes import stamp
from fishmon.registry.models import Fishery
from fishmon.registry.pages.support import form_page, posted

for_administrators = fishery_view(Permission.ADMINISTER)


def setup_url(fishery: Fishery) -> str:
    return reverse("setup:home", args=[fishery.slug])


def _initial(record: Any) -> dict[str, Any]:
    return django_forms.model_to_dict(record) | {"seen": stamp(record)}


def _list_named(name: str) -> EntryList:
    if name not in LISTS:
        raise Http404
    return LISTS[name]


@installation_view
def new_fishery(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        forms.NewFisheryForm(posted(request)),
        lambda **values: setup_url(actions.create_fishery(actor=request.user, **values)),
        title=_("Add a fishery"),
        back=reverse("core:home"),
        done=_("The fishery is added. The checklist shows what comes next."),
    )


@for_administrators
def home(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    tables = [
        (
            listed,
            [
                (entry, [value(entry) for _heading, value in listed.columns])
                for entry in listed.model._default_manager.filter(fishery=fishery).select_related()
            ],
        )
        for listed in LISTS.values()
    ]
    checklist = steps(fishery)
    waiting = [step for step in checklist if not step.is_done]
    context = {
        "steps": checklist,
        "next_step": waiting[0] if waiting else None,
        "done": len(checklist) - len(waiting),
        "tables": tables,
    }
    return render(request, "setup/home.html", context)


@for_administrators
def details(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    def save(**values: Any) -> str:
        return setup_url(actions.change_fishery(actor=request.user, fishery=fishery, **values))

    form = forms.DetailsForm(posted(request), initial=_initial(fishery))
    return form_page(request, form, save, title=_("Details and schedule"), back=setup_url(fishery))


@for_administrators
def edit_entry(
    request: SignedInRequest, fishery: Fishery, name: str, pk: int | None = None
) -> HttpResponse:
    listed = _list_named(name)
    is_new = pk is None
    entry = listed.model() if is_new else get_object_or_404(listed.model, fishery=fishery, pk=pk)

    def save(**values: Any) -> str:
        actions.save_entry(actor=request.user, fishery=fishery, entry=entry, **values)
        return setup_url(fishery)

    return form_page(
        request,
        listed.form(posted(request), fishery, None if is_new else _initial(entry)),
        save,
        title=listed.adding if is_new else _("Change %s") % entry,
        back=setup_url(fishery),
        removal="" if is_new else reverse("setup:remove", args=[fishery.slug, name, pk]),
    )


@for_administrators
def remove_entry(request: SignedInRequest, fishery: Fishery, name: str, pk: int) -> HttpResponse:
    entry = get_object_or_404(_list_named(name).model, fishery=fishery, pk=pk)

    def save() -> str:
        actions.remove_entry(actor=request.user, fishery=fishery, entry=entry)
        return setup_url(fishery)

    return form_page(
        request,
        django_forms.Form(posted(request)),
        save,
        title=_("Remove %s?") % entry,
        lead=_("This is only possible while no record uses it."),
        back=setup_url(fishery),
        removes=True,
        done=_("Removed."),
    )
