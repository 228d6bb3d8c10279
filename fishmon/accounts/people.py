"""Pages for letting other people in: staff by administrators, and fishers by officers."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from fishmon.accounts.access import Permission, visible_operators
from fishmon.accounts.actions import invite, remove_role
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.accounts.forms import InviteForm, InviteStaffForm
from fishmon.accounts.granting import can_grant, can_issue_link, can_remove
from fishmon.accounts.links import LINK_LIFE, issue_link
from fishmon.accounts.models import Membership, Role, User
from fishmon.core.errors import Refused
from fishmon.registry.models import Fishery


@never_cache
@fishery_view(Permission.ADMINISTER)
def staff(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    form = InviteStaffForm(fishery, request.POST if request.method == "POST" else None)
    held = fishery.memberships.exclude(role=Role.FISHER)
    return _people_page(request, form, held, {}, {"may_invite": True})


@never_cache
@fishery_view(Permission.MANAGE_VESSELS)
def operator_people(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    operator = get_object_or_404(visible_operators(request.user, fishery), pk=pk)
    held = operator.memberships.all()
    initial = {} if held else {"sign_in_as": operator.phone, "name": operator.name}
    form = InviteForm(request.POST if request.method == "POST" else None, initial=initial)
    scope = {"role": Role.FISHER, "operator": operator}
    may_invite = can_grant(request.user, Membership(fishery=fishery, **scope))
    return _people_page(request, form, held, scope, {**scope, "may_invite": may_invite})


def _people_page(
    request: SignedInRequest,
    form: InviteForm,
    held: QuerySet[Membership],
    scope: dict[str, Any],
    context: dict[str, Any],
) -> HttpResponse:
    actor = request.user
    if form.is_valid():
        try:
            invited = invite(actor=actor, fishery=request.fishery, **form.cleaned_data, **scope)
        except (Refused, PermissionDenied) as refusal:
            form.add_error(None, str(refusal))
        else:
            if invited.link:
                return _show_link(request, invited.user, invited.link, request.path)
            messages.success(request, _("That account already exists, and now has this role."))
            return redirect(request.path)
    rows = [
        (one, can_issue_link(actor, one.user), can_remove(actor, one))
        for one in held.select_related("user", "authority", "fishery").order_by("user__username")
    ]
    return render(request, "accounts/people.html", {"form": form, "rows": rows, **context})


@never_cache
@require_POST
@fishery_view(Permission.VIEW_TOTALS)
def new_link(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    membership = get_object_or_404(fishery.memberships, pk=pk)
    path = issue_link(actor=request.user, user=membership.user)
    return _show_link(request, membership.user, path, _listed_at(membership))


@require_POST
@fishery_view(Permission.VIEW_TOTALS)
def remove(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    membership = get_object_or_404(fishery.memberships, pk=pk)
    try:
        remove_role(actor=request.user, membership=membership)
        messages.success(request, _("The role is removed."))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(_listed_at(membership))


def _listed_at(membership: Membership) -> str:
    slug = membership.fishery.slug
    if membership.operator_id:
        return reverse("accounts:operator_people", args=[slug, membership.operator_id])
    return reverse("accounts:people", args=[slug])


def _show_link(request: SignedInRequest, user: User, path: str, back: str) -> HttpResponse:
    url = settings.SITE_URL + path if settings.SITE_URL_IS_SET else request.build_absolute_uri(path)
    context = {"account": user, "url": url, "days": LINK_LIFE.days, "back": back}
    return render(request, "accounts/link.html", context)
