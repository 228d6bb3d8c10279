"""What django-axes counts failed sign-ins by. The settings name these functions."""

import ipaddress
from datetime import timedelta
from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.db.models import Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from fishmon.accounts.backends import users_called
from fishmon.accounts.phones import FEWEST_DIGITS, normalise_phone

FAILURES_FROM_ONE_ADDRESS = 5
FAILURES_FROM_ALL_ADDRESSES = 30

Credentials = dict[str, Any] | None


def account_key(request: HttpRequest, credentials: Credentials = None) -> str:
    """One key for an account's user name and for every spelling of its phone number."""
    typed = str((credentials or request.POST).get("username") or "")
    users = users_called(typed)
    if len(users) == 1:
        return users[0].username
    # Unknown names are throttled alike, so that a lock-out does not show who has an account.
    phone = normalise_phone(typed)
    return (
        f"…{phone[-FEWEST_DIGITS:]}" if phone else typed.replace("\x00", "").strip().lower()[:150]
    )


def client_address(request: HttpRequest) -> str | None:
    """Never a header, which anyone can forge. `serve` resolves a trusted proxy's for us."""
    try:
        address = ipaddress.ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return None
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    # One IPv6 subscriber holds a whole /64.
    return str(address.ipv4_mapped or ipaddress.IPv6Address(int(address) >> 64 << 64))


def failure_limit(request: HttpRequest, credentials: Credentials = None) -> int:
    """A guesser with many addresses runs out too."""
    recent = AccessAttempt.objects.filter(
        username=account_key(request, credentials), attempt_time__gte=timezone.now() - _pause()
    )
    failures = recent.aggregate(total=Sum("failures_since_start"))["total"] or 0
    return 0 if failures >= FAILURES_FROM_ALL_ADDRESSES else FAILURES_FROM_ONE_ADDRESS


def locked_out(request: HttpRequest, *_response_and_credentials: Any) -> HttpResponse:
    seconds = int(_pause().total_seconds())
    response = render(request, "accounts/locked_out.html", {"minutes": seconds // 60}, status=429)
    response["Retry-After"] = seconds
    return response


def _pause() -> timedelta:
    return timedelta(hours=settings.AXES_COOLOFF_TIME)
