"""Upload, match the columns, preview, confirm, and undo."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.files import uploads
from fishmon.files.importing import undo_import, visible_imports
from fishmon.files.kind import all_kinds, kind_named
from fishmon.files.models import Import
from fishmon.files.pages.downloads import csv_download
from fishmon.files.pages.forms import ColumnsForm, UploadForm
from fishmon.files.problems import PROBLEM_HEADER, FileRefused
from fishmon.files.report import Report
from fishmon.files.writing import csv_pieces
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    from fishmon.files.reader import Reader

PROBLEMS_SHOWN = 100
SAMPLE_ROWS = 5
for_staff = fishery_view(Permission.EXCHANGE_FILES)


def _record(request: SignedInRequest, fishery: Fishery, pk: int) -> Import:
    return get_object_or_404(visible_imports(request.user, fishery), pk=pk)


def _then_show(request: SignedInRequest, record: Import, action: Callable[[], Any]) -> HttpResponse:
    try:
        action()
    except Refused as error:
        messages.error(request, str(error))
    return redirect("files:import", record.fishery.slug, record.pk)


@for_staff
def start(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    kinds = [kind for kind in all_kinds().values() if kind.can_import(request.user, fishery)]
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(kinds, *posted, initial={"kind": request.GET.get("kind", "returns")})
    if form.is_valid():
        kind, file = kind_named(form.cleaned_data["kind"]), form.cleaned_data["file"]
        try:
            record = uploads.upload(actor=request.user, fishery=fishery, kind=kind, file=file)
            return redirect("files:columns", fishery.slug, record.pk)
        except Refused as error:
            form.add_error("file", str(error))
    imports = visible_imports(request.user, fishery).select_related("created_by").defer("report")
    page = Paginator(imports, 20).get_page(request.GET.get("page"))
    rows = [(record, kind_named(record.kind)) for record in page]
    context = {"form": form, "kinds": kinds, "page": page, "rows": rows}
    return render(request, "files/imports.html", context)


@for_staff
def match_columns(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = _record(request, fishery, pk)
    if record.is_running or not record.is_draft:
        return redirect("files:import", fishery.slug, pk)
    kind, reader, refusal = kind_named(record.kind), None, None
    try:
        reader = uploads.open_reader(request.user, record)
    except FileRefused as error:
        refusal = error.problems
    form = ColumnsForm(kind, record, reader, request.POST if request.method == "POST" else None)
    if form.is_valid():

        def save_and_check() -> None:
            pending = form.cleaned_data.get("pending", False)
            uploads.set_options(record=record, options=form.options(), pending=pending)
            if not form.shows_other_table and "look" not in request.POST:
                uploads.check_upload(actor=request.user, record=record)

        return _then_show(request, record, save_and_check)
    context = {"record": record, "kind": kind, "form": form, "refusal": refusal}
    return render(request, "files/columns.html", context | (_sample(reader) if reader else {}))


def _sample(reader: "Reader") -> dict[str, Any]:
    from fishmon.files.reading.cells import text_of

    header = reader.layout.header
    width = len(header.labels)
    rows = (
        (number, [text_of(cell)[:40] for cell in [*cells, *[""] * width][:width]])
        for number, cells in enumerate(reader.grid.head[header.skip :], start=header.skip + 1)
    )
    return {
        "headers": [header.shown(position) for position in range(width)],
        "header_row": header.index + 1,
        "sample": [row for row in rows if any(row[1])][:SAMPLE_ROWS],
    }


@require_safe
@for_staff
def show(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = _record(request, fishery, pk)
    if record.status == Import.Status.UPLOADED:
        return redirect("files:columns", fishery.slug, pk)
    report = Report.from_json(record.report)
    titles = {
        "changed": _("Changed"),
        "removed": _("Removed"),
        "new": _("New"),
        "same": _("The same"),
    }
    context = {
        "record": record,
        "kind": kind_named(record.kind),
        "report": report,
        "problems": list(report.problems)[:PROBLEMS_SHOWN],
        "warnings": list(report.warnings)[:PROBLEMS_SHOWN],
        "outcomes": [
            (name, title, report.counts()[name], report.examples[name])
            for name, title in titles.items()
            if name in report.examples
        ],
        "can_delete": uploads.can_delete(record),
    }
    return render(request, "files/import.html", context)


@require_safe
@for_staff
def progress(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = _record(request, fishery, pk)
    if not record.is_running:
        return HttpResponseClientRefresh()
    return render(request, "files/progress.html", {"record": record})


@require_POST
@for_staff
def confirm(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record, revise = _record(request, fishery, pk), "revise" in request.POST
    if not record.is_draft or record.is_running:
        return redirect("files:import", fishery.slug, pk)  # A second click.
    return _then_show(
        request,
        record,
        lambda: uploads.confirm_upload(actor=request.user, record=record, revise=revise),
    )


@require_POST
@for_staff
def undo(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = _record(request, fishery, pk)
    return _then_show(request, record, lambda: undo_import(actor=request.user, record=record))


@require_POST
@for_staff
def delete(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    record = _record(request, fishery, pk)
    try:
        uploads.delete_upload(record=record)
    except Refused as error:
        messages.error(request, str(error))
        return redirect("files:import", fishery.slug, pk)
    messages.success(request, _("The upload was deleted. Nothing had been imported."))
    return redirect("files:imports", fishery.slug)


@require_safe
@for_staff
def original(request: SignedInRequest, fishery: Fishery, pk: int) -> FileResponse:
    record = _record(request, fishery, pk)
    return FileResponse(
        record.file.open("rb"),
        as_attachment=True,
        filename="".join(filter(str.isprintable, record.file_name)),
        content_type="application/octet-stream",
    )


@require_safe
@for_staff
def problems(request: SignedInRequest, fishery: Fishery, pk: int) -> StreamingHttpResponse:
    """The problems, or for a file that has none its warnings."""
    report = Report.from_json(_record(request, fishery, pk).report)
    name = "problems" if report.problems else "warnings"
    return csv_download(
        f"import-{pk}-{name}", csv_pieces(PROBLEM_HEADER, getattr(report, name).rows())
    )
