import pytest

from tests.support.lake import example_fishery
from tests.support.workbench import scientist_of


@pytest.fixture
def kariba(db):
    return example_fishery("kariba")


@pytest.fixture
def kapenta(kariba):
    return kariba.species.get(name="Limnothrissa miodon")


@pytest.fixture
def tigerfish(kariba):
    """A species with no parameters."""
    return kariba.species.get(name="Hydrocynus vittatus")


@pytest.fixture
def scientist(kariba, client):
    client.force_login(user := scientist_of(kariba))
    return user
