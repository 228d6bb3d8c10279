"""One return: its figures, warnings and history, and the officer's decision."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission, reviewable_returns, reviewable_returns_of
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Conflict, Refused
from fishmon.core.months import add_months
from fishmon.core.weights import to_kg
from fishmon.registry.models import Fishery
from fishmon.registry.pages.support import chosen, posted
from fishmon.returns import actions
from fishmon.returns.closed_nights import closed_nights
from fishmon.returns.entries import plain, reason_in_words
from fishmon.returns.history import history_of, officers_message, visible_warnings
from fishmon.returns.models import MonthlyReturn, ReturnVersion
from fishmon.returns.review.forms import DecisionForm, QueueFilter
from fishmon.returns.review.neighbours import neighbours_of, nightly_rates
from fishmon.returns.review.pictures import months_chart, nights_chart
from fishmon.returns.review.queue import returns_in, selection, tray_named
from fishmon.returns.wording import TITLES

# Each button's action, that action's name for the message, and what is said afterwards.
DECISIONS: dict[str, tuple[Any, str, Any]] = {
    "approve": (actions.approve_return, "reason", _("%(return)s is approved.")),
    "query": (actions.query_return, "question", _("%(return)s awaits the fisher's answer.")),
    "reject": (actions.reject_return, "reason", _("%(return)s is rejected.")),
    "answer": (actions.answer_query, "answer", _("The answer on %(return)s is recorded.")),
}


def own_return(request: SignedInRequest, pk: int) -> MonthlyReturn:
    related = ("vessel", "current", "licence__operator", "licence__area", "licence__gear")
    returns = reviewable_returns(request.user, request.fishery).select_related(*related)
    return get_object_or_404(returns, pk=pk)


def _decide(request: SignedInRequest, stored: MonthlyReturn, edit_count: int, message: str) -> None:
    if (decision := request.POST.get("decision")) not in DECISIONS:
        raise Refused(_("Choose to approve, query or reject."))
    action, name, done = DECISIONS[str(decision)]
    action(actor=request.user, monthly_return=stored, edit_count=edit_count, **{name: message})
    messages.success(request, done % {"return": stored})


def _afterwards(request: SignedInRequest, stored: MonthlyReturn) -> str:
    """Someone who is working through the queue goes on to its next return."""
    slug, wanted = request.fishery.slug, QueueFilter(request.GET, request.user, request.fishery)
    tray = tray_named(chosen(wanted).get("show"))
    if tray is None or not tray.awaits_review:
        return request.get_full_path()
    waiting = returns_in(tray, selection(request.user, request.fishery, chosen(wanted)))
    if following := waiting.exclude(pk=stored.pk).values_list("pk", flat=True).first():
        return f"{reverse('review:return', args=[slug, following])}?{request.GET.urlencode()}"
    return reverse("review:queue", args=[slug])


def _table(
    stored: MonthlyReturn, version: ReturnVersion, flagged: Collection[int | None]
) -> dict[str, Any]:
    catches: dict[Any, dict[int, Any]] = defaultdict(dict)
    for catch in version.catches.select_related("species").order_by("species__position"):
        typed = catch.typed_unit and f"{catch.typed_amount} {catch.typed_unit}"
        catches[catch.species][catch.day] = {"mg": catch.wet_mg, "typed": typed}
        catches[catch.species][catch.day]["kg"] = plain(to_kg(catch.wet_mg))
    closed = closed_nights(stored.fishery, stored.month)
    nights = [
        {
            "date": stored.month.replace(day=night.day),
            "catches": [days.get(night.day) for days in catches.values()],
            "effort": "" if night.effort is None else plain(night.effort),
            "area": night.area,
            "not_fished": reason_in_words(night.not_fished),
            "closed": night.day in closed[night.area_id or stored.licence.area_id],
            "flagged": night.day in flagged,
        }
        for night in version.nights.select_related("area").order_by("day")
    ]
    return {
        "species": list(catches),
        "nights": nights,
        "has_effort": any(night["effort"] for night in nights),
        "sums": [plain(to_kg(sum(x["mg"] for x in days.values()))) for days in catches.values()],
    }


def _charts(request: SignedInRequest, stored: MonthlyReturn, flagged: Collection[Any]) -> list[Any]:
    others = [neighbour.version for neighbour in neighbours_of([stored])[stored.pk]]
    rates = nightly_rates([stored.current_id, *others])
    record = reviewable_returns_of(request.user, stored.vessel).filter(
        licence__gear__effort_unit=stored.licence.gear.effort_unit,
        month__range=(add_months(stored.month, -11), stored.month),
    )
    own = rates[stored.current_id]
    charts = [
        own and nights_chart(stored, own, [rates[version] for version in others], flagged),
        months_chart(stored, list(record.select_related("current", "licence"))),
    ]
    return [chart for chart in charts if chart]


@fishery_view(Permission.REVIEW_RETURNS)
def review(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    stored, status = own_return(request, pk), 200
    form = DecisionForm(posted(request), initial={"edit_count": stored.edit_count})
    if form.is_valid():
        try:
            _decide(request, stored, **form.cleaned_data)
        except Refused as refusal:
            # The page now shows the return as it stands, so the next press decides on that.
            stored, status = own_return(request, pk), 409 if isinstance(refusal, Conflict) else 200
            form = DecisionForm(request.POST.dict() | {"edit_count": stored.edit_count})
            form.add_error(None, str(refusal))
        else:
            return redirect(_afterwards(request, stored))

    assert stored.current
    warnings = visible_warnings(request.user, stored)
    flagged = {warning.day for warning in warnings}
    context = {
        "form": form,
        "stored": stored,
        "due_on": fishery.returns_due_on(stored.month),
        "nil_reason": reason_in_words(stored.current.nil_reason),
        "officers_message": officers_message(stored),
        "warnings": [(TITLES.get(one.code, one.code), one) for one in warnings],
        "table": _table(stored, stored.current, flagged),
        "charts": _charts(request, stored, flagged),
        "events": history_of(request.user, stored)[::-1],
    }
    return render(request, "review/return.html", context, status=status)
