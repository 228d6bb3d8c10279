import pytest

from tests.files.support import Desk


@pytest.fixture
def desk(small, tmp_path):
    return Desk(small, tmp_path)
