from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from fishmon.accounts.access import Permission, reviewable_returns
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.registry.models import Fishery
from fishmon.registry.pages.support import chosen, page_of, posted
from fishmon.returns.actions import approve_returns
from fishmon.returns.models import MonthlyReturn, ReturnWarning
from fishmon.returns.review import queue as trays
from fishmon.returns.review.forms import BulkForm, QueueFilter
from fishmon.returns.review.neighbours import neighbours_of, nightly_rates
from fishmon.returns.review.pictures import thumbnail
from fishmon.returns.wording import TITLES

RETURNS_ON_A_PAGE = 25


def _rows(returns: Sequence[MonthlyReturn]) -> list[dict[str, Any]]:
    versions = [one.current_id for one in returns]
    neighbours, rates = neighbours_of(returns), nightly_rates(versions)
    warnings: dict[int | None, list[ReturnWarning]] = defaultdict(list)
    for warning in ReturnWarning.objects.filter(version__in=versions).order_by("-severity"):
        warnings[warning.version_id].append(warning)
    rows = []
    for one in returns:
        own, found = rates[one.current_id], warnings[one.current_id]
        others = [neighbour.usual_rate for neighbour in neighbours[one.pk]]
        rows.append(
            {
                "stored": one,
                "tick": f"{one.pk}:{one.edit_count}",
                "titles": list(dict.fromkeys(TITLES.get(x.code, x.code) for x in found)),
                "worst": next((x for x in found if not x.accepted_at), None),
                "picture": own and thumbnail(own, others, {x.day for x in found}),
            }
        )
    return rows


def _approve(request: SignedInRequest, ticked: dict[int, int], reason: str) -> None:
    found = list(reviewable_returns(request.user, request.fishery).filter(pk__in=ticked))
    if len(found) < len(ticked):
        raise Refused(_("One of those returns is no longer yours to review. None was approved."))
    approve_returns(actor=request.user, edit_counts={x: ticked[x.pk] for x in found}, reason=reason)
    done = ngettext("%(count)d return approved.", "%(count)d returns approved.", len(found))
    messages.success(request, done % {"count": len(found)})


@fishery_view(Permission.REVIEW_RETURNS)
def queue(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    form = BulkForm(posted(request))
    if form.is_valid():
        try:
            _approve(request, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(request.get_full_path())

    filters = QueueFilter(request.GET, request.user, fishery)
    wanted = chosen(filters)
    selected = trays.selection(request.user, fishery, wanted)
    contents = {tray: trays.returns_in(tray, selected) for tray in trays.TRAYS}
    sizes = {tray: trays.size_of(contents[tray]) for tray in trays.TRAYS if tray != trays.APPROVED}
    tray = trays.tray_named(wanted.get("show"))
    if tray is None:
        tray = trays.CLEAN if sizes[trays.CLEAN] and not sizes[trays.FLAGGED] else trays.FLAGGED
    # Sorting ids alone, and then fetching one page of records, keeps a long queue quick.
    page = page_of(request, contents[tray].values_list("pk", flat=True), RETURNS_ON_A_PAGE)
    related = ("vessel", "current", "licence__operator", "licence__area", "licence__gear")
    records = MonthlyReturn.objects.select_related(*related).in_bulk(page.rows)
    context = {
        "form": form,
        "ticked": request.POST.getlist("ticked"),
        "filters": filters,
        "tray": tray,
        "trays": [(one, sizes.get(one)) for one in trays.TRAYS],
        "most_counted": trays.MOST_COUNTED,
        "page": page,
        "rows": _rows([records[pk] for pk in page if pk in records]),
    }
    return render(request, "review/queue.html", context)
