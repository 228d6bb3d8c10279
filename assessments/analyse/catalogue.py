"""Finds the described methods. Adding a module to `methods/` adds a method everywhere."""

from importlib import import_module
from pkgutil import iter_modules

from assessments.analyse import methods
from assessments.analyse.description import GROUPS, Method


def names() -> list[str]:
    """Every method's name, found without importing any of them."""
    modules = (module.name for module in iter_modules(methods.__path__))
    return sorted(name.replace("_", "-") for name in modules if not name.startswith("_"))


def find(name: str) -> Method:
    """Import one method, and only the arithmetic that it needs."""
    if name not in names():
        raise LookupError(f"There is no method called {name!r}.")
    method: Method = import_module(f"{methods.__name__}.{name.replace('-', '_')}").METHOD
    return method


def by_group() -> dict[str, list[Method]]:
    every = [find(name) for name in names()]
    grouped = {group: [method for method in every if method.group == group] for group in GROUPS}
    return {group: members for group, members in grouped.items() if members}
