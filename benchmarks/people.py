"""Signed-in clients for the rows that use pages."""

from typing import Any

from django.test import Client

from fishmon.accounts.models import User
from fishmon.registry.models import Fishery


def signed_in(name: str, fishery: Fishery, role: str, **reach: Any) -> Client:
    user, _created = User.objects.get_or_create(username=name)
    user.memberships.get_or_create(fishery=fishery, role=role, **reach)
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    return client
