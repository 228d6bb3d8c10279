import pytest
from django.core.cache import cache
from rest_framework.test import APIClient

from fishmon.api.tokens import create_token


@pytest.fixture(autouse=True)
def _fresh_rate_limits():
    cache.clear()
    yield
    cache.clear()


@pytest.fixture
def api():
    """Gives a client that holds a new token of the user's."""

    def client_of(user, **options):
        secret = create_token(actor=user, name="A test", **options)
        return APIClient(headers={"Authorization": f"Bearer {secret}"})

    return client_of
