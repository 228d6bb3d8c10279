"""What the officer's pages share."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Model, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from fishmon.core.errors import Refused
from fishmon.core.models import AuditEntry

ROWS_ON_A_PAGE = 50


@dataclass(frozen=True)
class Page:
    """Some rows of a list. Unlike Django's, it never counts the rest, however many they are."""

    rows: list[Any]
    number: int
    has_next: bool

    def __iter__(self) -> Iterator[Any]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


class StampedForm(forms.Form):
    """Carries the state of the record when it was opened, so that no one's change is lost."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def chosen(form: forms.Form) -> dict[str, Any]:
    """The filters that are filled in and valid. The form shows what is wrong with the others."""
    form.is_valid()
    return {name: value for name, value in form.cleaned_data.items() if value}


def page_of(request: HttpRequest, rows: QuerySet[Any], size: int = ROWS_ON_A_PAGE) -> Page:
    asked = request.GET.get("page", "")
    number = int(asked) if re.fullmatch("[1-9][0-9]{0,5}", asked) else 1
    found = list(rows[(number - 1) * size : number * size + 1])
    return Page(found[:size], number, has_next=len(found) > size)


def form_page(
    request: HttpRequest, form: forms.Form, save: Callable[..., str], **context: Any
) -> HttpResponse:
    """Show a form. Once it is valid, call `save` with its values and go where that says."""
    if form.is_valid():
        try:
            destination = save(**form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, context.get("done") or _("Saved."))
            return redirect(destination)
    return render(request, "registry/form.html", {"form": form, **context})


def _in_words(entry: AuditEntry) -> list[str]:
    lines = [entry.action.replace(".", " ").replace("_", " ")]
    for name, (before, after) in entry.details.get("changes", {}).items():
        change = f"{before} → {after or _('blank')}" if before else after
        lines.append(f"{name.replace('_', ' ')}: {change}")
    return lines


def changes_to(records: Iterable[Model]) -> list[tuple[AuditEntry, list[str]]]:
    """The latest entries in the audit log about any of these, each with what it changed."""
    about = Q(pk=None)
    for record in records:
        about |= Q(subject_type=record._meta.label_lower, subject_id=str(record.pk))
    entries = AuditEntry.objects.filter(about).select_related("actor").order_by("-id")
    return [(entry, _in_words(entry)) for entry in entries[:ROWS_ON_A_PAGE]]
