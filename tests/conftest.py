import pytest
from hypothesis import settings as hypothesis_settings

pytest_plugins = ["tests.support.lake", "tests.support.browser"]

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=30, database=None
)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_file_store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
