"""The pages that every survey shares."""

import uuid
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from fishmon.accounts.access import Permission, can
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core import audit
from fishmon.core.errors import Conflict, Refused
from fishmon.files.kind import Kind, all_kinds
from fishmon.files.models import Change, Import
from fishmon.registry.models import Fishery
from surveys.common import actions, snapshots
from surveys.common.blocks import Table, cell_text
from surveys.common.declarations import Page, Section, Survey, pages_of
from surveys.common.entry import Entry
from surveys.common.forms import ListFilter, ReasonForm

PAGE_LENGTH = 50


@fishery_view(Permission.VIEW_SURVEYS)
def results(
    request: SignedInRequest, fishery: Fishery, section: Section, page: Page | None = None
) -> HttpResponse:
    shown = page or section
    blocks = _with_templates(import_string(shown.results)(request, fishery))
    context = {"title": shown.title, "blocks": blocks, "adding": [] if page else section.surveys}
    return render_in_section(request, section, "surveys/results.html", context)


@fishery_view(Permission.VIEW_SURVEYS)
def listing(
    request: SignedInRequest, fishery: Fishery, section: Section, survey: Survey
) -> HttpResponse:
    narrowing = ListFilter(request.GET, fishery, survey.fields)
    records = narrowing.narrow(survey.records(fishery))
    if survey.is_dated:
        records = records.order_by("-date", "pk")
    page = Paginator(records, PAGE_LENGTH).get_page(request.GET.get("page"))
    rows = [
        {
            "record": record,
            "url": survey.url(fishery, "record", record),
            "cells": [cell_text(value(record)) for _heading, value in survey.columns],
            "warnings": survey.warnings(record),
        }
        for record in page
    ]
    context = {"survey": survey, "filter": narrowing, "page": page, "rows": rows}
    if kind := _kind_of(survey):
        context |= {"kind": kind.name, "may_import": kind.can_import(request.user, fishery)}
    return render_in_section(request, section, "surveys/list.html", context | {"adding": [survey]})


@fishery_view(Permission.VIEW_SURVEYS)
def detail(
    request: SignedInRequest, fishery: Fishery, section: Section, survey: Survey, pk: int
) -> HttpResponse:
    record = get_object_or_404(survey.records(fishery), pk=pk)
    parts = snapshots.parts_of(survey, record)
    tables = [
        Table(
            part.title,
            [snapshots.label(field) for field in part.fields],
            [[snapshots.shown(row, field) for field in part.fields] for row in parts[part.name]],
        )
        for part in survey.parts
    ]
    carried = {name: record.serializable_value(name) for name in survey.carried_over}
    query = urlencode({name: value for name, value in carried.items() if value is not None})
    context = {
        "survey": survey,
        "record": record,
        "facts": [(snapshots.label(f), snapshots.shown(record, f)) for f in survey.fields],
        "blocks": _with_templates([*tables, *survey.figures(record)]),
        "warnings": survey.warnings(record),
        "history": audit.history(record).reverse(),
        "source": _first_import(record),
        "may_change": actions.may_change(request.user, record),
        "next_url": f"{survey.url(fishery, 'new')}?{query}",
    }
    return render_in_section(request, section, "surveys/record.html", context)


@fishery_view(Permission.ENTER_SURVEYS)
def enter(
    request: SignedInRequest, fishery: Fishery, section: Section, survey: Survey
) -> HttpResponse:
    initial = {name: request.GET[name] for name in survey.carried_over if name in request.GET}
    entry = Entry(survey, fishery, _posted(request), initial=initial)
    if entry.is_valid():
        record = entry.form.instance
        record.submission_key = entry.key
        try:
            record = actions.enter_record(
                actor=request.user, survey=survey, record=record, parts=entry.parts()
            )
        except (ValidationError, Refused, PermissionDenied) as error:
            entry.refuse(error)
            if isinstance(error, Conflict):
                entry.key = uuid.uuid4()
                entry.refuse(Refused(_("Save again to store these values as a new record.")))
        else:
            messages.success(request, _("Saved."))
            return redirect(survey.url(fishery, "record", record))
    context = {"survey": survey, "entry": entry, "form": entry.form}
    return render_in_section(request, section, survey.entry_template, context)


@fishery_view(Permission.ENTER_SURVEYS)
def correct(
    request: SignedInRequest, fishery: Fishery, section: Section, survey: Survey, pk: int
) -> HttpResponse:
    record = _changeable(request, survey, pk)
    context: dict[str, Any] = {"survey": survey, "record": record, "name": str(record)}
    entry = Entry(survey, fishery, _posted(request), record)
    if entry.is_valid():
        try:
            actions.correct_record(
                actor=request.user,
                survey=survey,
                record=record,
                parts=entry.parts(),
                version=entry.version,
                reason=entry.form.cleaned_data["reason"],
            )
        except actions.Stale as stale:
            theirs = snapshots.parts_of(survey, stale.current)
            context["differences"] = snapshots.changes(
                snapshots.describe(survey, stale.current, theirs),
                snapshots.describe(survey, record, entry.parts()),
            )
            entry.version = snapshots.version_of(survey, stale.current)
            entry.refuse(stale)
        except (ValidationError, Refused, PermissionDenied) as error:
            entry.refuse(error)
        else:
            messages.success(request, _("Saved."))
            return redirect(survey.url(fishery, "record", record))
    context |= {"entry": entry, "form": entry.form}
    return render_in_section(request, section, "surveys/entry.html", context)


@fishery_view(Permission.ENTER_SURVEYS)
def exclude(
    request: SignedInRequest, fishery: Fishery, section: Section, survey: Survey, pk: int
) -> HttpResponse:
    """Exclude an observation or put it back; or remove an entry of a list."""
    record = _changeable(request, survey, pk)
    form = ReasonForm(_posted(request), label_suffix="")
    if form.is_valid():
        action, destination = actions.remove_record, survey.url(fishery)
        if survey.can_exclude:
            restoring = "restore" in request.POST
            action = actions.restore_record if restoring else actions.exclude_record
            destination = survey.url(fishery, "record", record)
        try:
            action(actor=request.user, survey=survey, record=record, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(destination)
    context = {"survey": survey, "record": record, "form": form}
    return render_in_section(request, section, "surveys/exclude.html", context)


def render_in_section(
    request: SignedInRequest, section: Section, template: str, context: dict[str, Any]
) -> HttpResponse:
    """Render a template that extends surveys/base.html, under the section's tabs."""
    fishery = request.fishery
    routes = [
        (_("Results"), f"surveys:{section.slug}"),
        *((page.title, f"surveys:{page.slug}") for page in pages_of(section)),
        *((survey.title, f"surveys:{survey.slug}") for survey in section.surveys),
        *section.links,
    ]
    urls = [(label, reverse(route, args=[fishery.slug])) for label, route in routes]
    here = max((url for _label, url in urls if request.path.startswith(url)), key=len, default="")
    may_enter = can(request.user, Permission.ENTER_SURVEYS, fishery)
    adding = context.get("adding", []) if may_enter else []
    shared = {
        "section": section,
        "tabs": [(label, url, url == here) for label, url in urls],
        "adding": [(survey.noun, survey.url(fishery, "new")) for survey in adding],
    }
    return render(request, template, context | shared)


def _with_templates(blocks: Any) -> list[tuple[str, Any]]:
    """Charts that follow one another share a grid."""
    placed: list[tuple[str, Any]] = []
    for block in blocks:
        kind = "filter" if isinstance(block, BaseForm) else type(block).__name__.lower()
        template = f"surveys/blocks/{kind}.html"
        if kind != "chart":
            placed.append((template, block))
        elif placed and placed[-1][0] == template:
            placed[-1][1].append(block)
        else:
            placed.append((template, [block]))
    return placed


def _kind_of(survey: Survey) -> Kind | None:
    kinds = all_kinds().values()
    return next((kind for kind in kinds if getattr(kind, "model", None) is survey.model), None)


def _first_import(record: Any) -> Import | None:
    """The import that brought the record in, if one did."""
    touched = Change.objects.filter(model=record._meta.label_lower, record_id=record.pk)
    first = touched.order_by("pk").first()
    return first.made_by if first and first.before is None else None


def _posted(request: SignedInRequest) -> Any:
    return request.POST if request.method == "POST" else None


def _changeable(request: SignedInRequest, survey: Survey, pk: int) -> Any:
    record = get_object_or_404(survey.records(request.fishery), pk=pk)
    if not actions.may_change(request.user, record):
        raise PermissionDenied
    return record
