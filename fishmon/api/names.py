"""Records of a fishery, by the names and codes that a request gives."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from rest_framework.exceptions import ValidationError

from fishmon.registry.definition.names import fold
from fishmon.registry.lookup import find_named
from fishmon.registry.models import Fishery, Operator


class Names:
    def __init__(self, fishery: Fishery) -> None:
        self.fishery = fishery

    @cached_property
    def _lists(self) -> dict[str, dict[str, Any]]:
        fishery = self.fishery
        return {
            "authority": _index((one, one.code, one.name) for one in fishery.authorities.all()),
            "area": _index((one, one.name) for one in fishery.areas.all()),
            "gear": _index((one, one.code, one.name) for one in fishery.gears.all()),
            "unit": _index((one, one.code) for one in fishery.weight_units.all()),
            "species": _index((x, x.name, x.asfis, *x.other_names) for x in fishery.species.all()),
        }

    def find(self, kind: str, name: str | None) -> Any:
        """The authority, area, gear, unit or species so named. No name gives None."""
        if not name:
            return None
        if found := self._lists[kind].get(fold(name)):
            return found
        raise ValidationError({kind: [f"This fishery has no {kind} {name!r}."]})

    def operator(self, name: str) -> Operator:
        if found := find_named(self.fishery.operators.all(), "name", name):
            return found
        raise ValidationError({"operator": [f"This fishery has no operator {name!r}."]})


def _index(rows: Iterable[tuple[Any, ...]]) -> dict[str, Any]:
    """A record's first name wins over another record's later ones."""
    rows = list(rows)
    others = {fold(name): row[0] for row in rows for name in row[2:] if name}
    return others | {fold(row[1]): row[0] for row in rows}
