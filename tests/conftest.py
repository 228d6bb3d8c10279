import pytest
from hypothesis import settings as hypothesis_settings

pytest_plugins = [
    "tests.support.lake",
    "tests.support.browser",
    "tests.support.services",
    "tests.support.smtp",
]

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=30, database=None
)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_file_store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture(scope="session")
def django_db_modify_db_settings(request):
    from django.db import connection

    if connection.vendor == "postgresql":
        port = request.getfixturevalue("postgres").port
        connection.settings_dict.update(HOST="127.0.0.1", PORT=port)


def pytest_configure(config):
    config.addinivalue_line("markers", "database: uses the test database (set automatically)")
    config.addinivalue_line("markers", "browser: drives Chromium (set automatically)")
    config.addinivalue_line("markers", "processes: runs real processes on databases of its own")
    config.addinivalue_line("markers", "sqlite_only: too slow to run in both passes")
    config.addinivalue_line("markers", "postgresql_only: too slow to run in both passes")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(getattr(item, "fixturenames", ()))
        in_database = fixtures & {"db", "transactional_db", "django_db_setup", "live_server"}
        if in_database or item.get_closest_marker("django_db"):
            item.add_marker("database")
        if "browser" in fixtures:
            item.add_marker("browser")
