from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone

from fishmon.accounts.access import Permission, administers_installation, require, visible_fisheries
from fishmon.accounts.models import User
from fishmon.registry.models import Fishery

View = Callable[..., HttpResponseBase]


class SignedInRequest(HttpRequest):
    """What a view receives once the middleware has sent strangers to sign in."""

    user: User
    fishery: Fishery


def fishery_view(permission: Permission) -> Callable[[View], View]:
    """Turn a route's `slug` into its fishery, for people who hold the permission there.

    Outsiders get 404 and members without the permission 403. Times show in the fishery's zone.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: SignedInRequest, slug: str, **arguments: Any) -> HttpResponseBase:
            request.fishery = get_object_or_404(visible_fisheries(request.user), slug=slug)
            require(request.user, permission, request.fishery)
            with timezone.override(request.fishery.timezone):
                return view(request, request.fishery, **arguments)

        return checked

    return decorate


def installation_view(view: View) -> View:
    """For the administrators of the whole installation."""

    @wraps(view)
    def checked(request: SignedInRequest, **arguments: Any) -> HttpResponseBase:
        if not administers_installation(request.user):
            raise PermissionDenied
        return view(request, **arguments)

    return checked
