"""The menu. Each app lists its pages as `ITEMS` in its own `navigation` module."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from django.http import HttpRequest
from django.urls import reverse

from fishmon.accounts.access import Permission, can, roles_in
from fishmon.accounts.actors import Actor
from fishmon.accounts.models import Role
from fishmon.core.discovery import app_modules
from fishmon.registry.models import Fishery

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class NavItem:
    """A page of a fishery. Its route takes the fishery's slug and nothing else.

    Items that share a `group` appear as one menu entry, with a second row for its pages.
    """

    label: "StrOrPromise"
    route: str
    permission: Permission
    order: int
    group: "StrOrPromise" = ""
    landing_for: tuple[Role, ...] = ()


@dataclass(frozen=True)
class Link:
    label: str
    url: str
    current: bool


@cache
def _items() -> list[NavItem]:
    items = [item for module in app_modules("navigation") for item in getattr(module, "ITEMS", [])]
    return sorted(items, key=lambda item: item.order)


def _permitted(actor: Actor, fishery: Fishery) -> list[NavItem]:
    return [item for item in _items() if can(actor, item.permission, fishery)]


def landing_url(actor: Actor, fishery: Fishery) -> str:
    """Where this person's own work starts."""
    items, roles = _permitted(actor, fishery), roles_in(actor, fishery)
    own = [item for item in items if roles.intersection(item.landing_for)]
    return reverse((own or items)[0].route, args=[fishery.slug])


def _menus(request: HttpRequest, actor: Actor, fishery: Fishery) -> dict[str, list[Link]]:
    urls = {item: reverse(item.route, args=[fishery.slug]) for item in _permitted(actor, fishery)}
    here = max((url for url in urls.values() if request.path.startswith(url)), key=len, default="")
    groups: dict[str, list[Link]] = {}
    for item, url in urls.items():
        link = Link(str(item.label), url, url == here)
        groups.setdefault(str(item.group or item.label), []).append(link)
    current = next((links for links in groups.values() if any(x.current for x in links)), [])
    return {
        "menu": [Link(name, links[0].url, links is current) for name, links in groups.items()],
        "submenu": current if len(current) > 1 else [],
    }


def page_context(request: HttpRequest) -> dict[str, Any]:
    fishery = getattr(request, "fishery", None)
    if fishery is None or not request.user.is_authenticated:
        return {}
    return {"fishery": fishery, **_menus(request, request.user, fishery)}
