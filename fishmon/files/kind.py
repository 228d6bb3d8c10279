"""A kind of file. Each app lists its own as `KINDS` in its `kinds` module."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import TYPE_CHECKING, Any

from fishmon.accounts.access import Permission, can
from fishmon.accounts.actors import Actor
from fishmon.core.discovery import app_modules
from fishmon.core.errors import Refused
from fishmon.files.columns import Column, Wide
from fishmon.files.lookups import standard_names
from fishmon.files.names import Names, nearest
from fishmon.registry.models import Authority, Fishery

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from fishmon.files.intake import Intake
    from fishmon.files.models import Import


@dataclass(frozen=True)
class Export:
    """What to export, and for whom. A kind names the `filters` that it obeys."""

    actor: Actor
    fishery: Fishery
    month: date | None = None
    year: int | None = None
    authority: Authority | None = None


class Kind:
    """A table that can be exported and, if it has a `permission`, imported."""

    name: str
    title: "StrOrPromise"
    description: "StrOrPromise" = ""
    columns: Sequence[Column]
    wide: Wide | None = None
    permission: Permission | None = None
    export_permission = Permission.EXCHANGE_FILES
    filters: tuple[str, ...] = ()
    required_filters: tuple[str, ...] = ()
    noun: "StrOrPromise" = "rows"
    """What a preview counts, in the plural."""
    is_reviewed = False
    """Whether records can be left pending, and need a choice before they are revised."""

    def can_import(self, actor: Actor, fishery: Fishery) -> bool:
        return self.permission is not None and can(actor, self.permission, fishery)

    def can_export(self, actor: Actor, fishery: Fishery) -> bool:
        return can(actor, self.export_permission, fishery)

    def names(self, actor: Actor, fishery: Fishery) -> Mapping[str, Names]:
        """The text columns that name known things. Each gives a row its NAME_id."""
        return standard_names(fishery, [column.name for column in self.columns])

    def export(self, request: Export) -> Iterable[Sequence[Any]]:
        """The rows that the actor may see, in the order of `columns`. May raise Refused."""
        raise NotImplementedError

    def load(self, intake: "Intake") -> None:
        """Read the file, and store it inside `intake.publishing()`."""
        raise NotImplementedError

    def undo(self, actor: Actor, record: "Import") -> None:
        """Take an import back, inside a transaction. May raise Refused."""
        raise NotImplementedError

    def discard(self, record: "Import") -> None:
        """Delete what an unfinished or undone import left invisible."""


@cache
def all_kinds() -> dict[str, Kind]:
    return {
        kind.name: kind for module in app_modules("kinds") for kind in getattr(module, "KINDS", ())
    }


def kind_named(name: str) -> Kind:
    kinds = all_kinds()
    if name not in kinds:
        hint = f" Did you mean {near}?" if (near := nearest(name, kinds)) else ""
        raise Refused(f"There is no kind “{name}”.{hint} The kinds are: {', '.join(kinds)}.")
    return kinds[name]
