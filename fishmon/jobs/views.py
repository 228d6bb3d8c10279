from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from fishmon.accounts.access import Permission, administers_installation
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.jobs import actions
from fishmon.jobs.health import check_health, stuck_jobs
from fishmon.jobs.models import Job, Mail, State
from fishmon.registry.models import Fishery

_IN_TROUBLE = Q(state=State.FAILED) | Q(state=State.PENDING, failures__gt=0)


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """503 when the database does not answer; with ?strict, also when the scheduler is late."""
    health = check_health()
    is_up = health.is_ok if "strict" in request.GET else health.database_answers
    return JsonResponse(health.report(), status=200 if is_up else 503)


def _visible(request: SignedInRequest, model: type[Job] | type[Mail]) -> QuerySet[Any]:
    mine = Q(fishery=request.fishery)
    if administers_installation(request.user):
        mine |= Q(fishery=None)
    return model.objects.filter(mine)


def _listing(request: SignedInRequest, work: QuerySet[Any], trouble: Q) -> dict[str, Any]:
    in_trouble, only_problems = work.filter(trouble), "problems" in request.GET
    shown = (in_trouble if only_problems else work).order_by("-pk")
    page = Paginator(shown, 50).get_page(request.GET.get("page"))
    return {
        "page": page,
        "rows": [(one, actions.can_retry(one), actions.can_give_up(one)) for one in page],
        "problems": in_trouble.count(),
        "only_problems": only_problems,
    }


@fishery_view(Permission.ADMINISTER)
def jobs(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    work = _visible(request, Job).select_related("requested_by")
    context = _listing(request, work, (_IN_TROUBLE & Q(refused=False)) | Q(pk__in=stuck_jobs()))
    context |= {"health": check_health(), "uses_celery": bool(settings.REDIS_URL)}
    return render(request, "jobs/jobs.html", context)


@fishery_view(Permission.ADMINISTER)
def deliveries(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    context = _listing(request, _visible(request, Mail).defer("body"), _IN_TROUBLE)
    context |= {"has_mail_server": bool(settings.EMAIL_URL), "mail_dir": settings.MAIL_DIR}
    return render(request, "jobs/deliveries.html", context)


@fishery_view(Permission.ADMINISTER)
@require_POST
def act(
    request: SignedInRequest, fishery: Fishery, model: type[Job] | type[Mail], pk: int
) -> HttpResponse:
    work = get_object_or_404(_visible(request, model), pk=pk)
    try:
        if "give_up" in request.POST:
            actions.give_up(actor=request.user, work=work)
            messages.success(request, _("Given up: %(work)s.") % {"work": work})
        else:
            actions.retry(actor=request.user, work=work)
            messages.success(request, _("To be tried again now: %(work)s.") % {"work": work})
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("jobs:jobs" if model is Job else "jobs:deliveries", fishery.slug)
