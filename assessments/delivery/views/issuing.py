from datetime import date
from typing import Any

from django.contrib import messages
from django.core.files.storage import default_storage
from django.core.paginator import Paginator
from django.db.models import Prefetch, QuerySet
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.delivery import dispatching, requests
from assessments.delivery.forms import RevisionForm
from assessments.delivery.models import Delivery, Dispatch
from assessments.delivery.schedule import next_month_owed
from assessments.indicators.models import Run
from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.core.months import add_months, months_between
from fishmon.jobs.models import Job, State
from fishmon.registry.models import Fishery


def _runs(fishery: Fishery) -> QuerySet[Run]:
    return Run.objects.without_figures().filter(fishery=fishery).select_related("dispatch")


def schedule_context(fishery: Fishery) -> dict[str, Any]:
    month = next_month_owed(fishery)
    return {"next_month": month, "next_day": month and fishery.bulletin_due_on(month)}


@fishery_view(Permission.ISSUE_BULLETINS)
def months(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    last = fishery.last_month()
    latest = {run.month: run for run in _runs(fishery).filter(month__lte=last)}
    first = min(fishery.first_bulletin or last, add_months(last, -2))
    listed = sorted({*latest, *months_between(first, last)}, reverse=True)
    page = Paginator([(month, latest.get(month)) for month in listed], 24)
    context = {"page": page.get_page(request.GET.get("page")), **schedule_context(fishery)}
    return render(request, "delivery/months.html", context)


@fishery_view(Permission.ISSUE_BULLETINS)
def month(request: SignedInRequest, fishery: Fishery, month: date) -> HttpResponse:
    if month > fishery.last_month():
        raise Http404
    is_issued, is_issuing = requests.is_issued(fishery, month), "issue" in request.POST
    form = RevisionForm(request.POST if is_issuing else None) if is_issued else None
    if request.method == "POST" and not (is_issuing and form and not form.is_valid()):
        if is_issuing:
            reason = form.cleaned_data["reason"] if form else ""
            requests.request_issue(actor=request.user, fishery=fishery, month=month, reason=reason)
        else:
            requests.request_preview(actor=request.user, fishery=fishery, month=month)
        return redirect(request.path)
    deliveries = Delivery.objects.select_related("mail").defer("mail__body")
    runs = _runs(fishery).filter(month=month).select_related("dispatch__signed_off_by")
    context = {
        "month": month,
        "form": form,
        "job": requests.requests_for(fishery, month).filter(requested_by=request.user).last(),
        "runs": runs.order_by("-revision").prefetch_related(
            "bulletins__authority", Prefetch("bulletins__deliveries", deliveries)
        ),
        "recipients": fishery.recipients.filter(active=True).count(),
    }
    return render(request, "delivery/month.html", context)


@fishery_view(Permission.ISSUE_BULLETINS)
def preview(request: SignedInRequest, fishery: Fishery, pk: int, edition: int) -> FileResponse:
    done = Job.objects.filter(fishery=fishery, kind=requests.PREVIEW, state=State.DONE)
    job = get_object_or_404(done, pk=pk, requested_by=request.user)
    try:
        stored = job.result["editions"][edition]
        return FileResponse(default_storage.open(stored["file"]), filename=stored["file_name"])
    except (IndexError, FileNotFoundError):
        raise Http404 from None


@fishery_view(Permission.SIGN_OFF)
def sign_offs(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    waiting = _runs(fishery).filter(dispatch__in=dispatching.awaiting_sign_off(fishery))
    context = {
        "runs": waiting.prefetch_related("bulletins__authority"),
        "recipients": fishery.recipients.filter(active=True).count(),
    }
    return render(request, "delivery/sign_offs.html", context)


@fishery_view(Permission.SIGN_OFF)
@require_POST
def sign_off(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    dispatch = get_object_or_404(Dispatch, run__fishery=fishery, pk=pk)
    try:
        dispatching.sign_off(actor=request.user, dispatch=dispatch)
        messages.success(request, _("Signed off. The bulletin is being sent."))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("delivery:sign_offs", fishery.slug)
