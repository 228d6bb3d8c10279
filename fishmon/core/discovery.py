"""Finding what apps contribute, without importing against the one-way rule."""

import pkgutil
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from django.conf import settings


def app_modules(name: str) -> list[ModuleType]:
    """The module of this name in every Fishmon app that has one."""
    paths = (f"{app}.{name}" for app in settings.FISHMON_APPS)
    return [import_module(path) for path in paths if find_spec(path)]


def package_modules(package: str) -> list[ModuleType]:
    """Every module in a package, by name."""
    found = pkgutil.iter_modules(import_module(package).__path__)
    return [import_module(f"{package}.{module.name}") for module in found]
