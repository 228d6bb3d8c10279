import pytest

from tests.surveys.support import loader


@pytest.fixture
def load(small, tmp_path):
    return loader(small, tmp_path)


@pytest.fixture
def officer(client, cast):
    client.force_login(cast.north_officer)
    return client
