"""What must hold between the tables of a fishery file, and with what is already stored."""

from collections.abc import Iterable, Iterator

from fishmon.core.schema import KeyPath, KeyProblem
from fishmon.registry.definition.names import Names, fold
from fishmon.registry.definition.schema import FisheryFile
from fishmon.registry.models import Species

SHARE_ROUNDING = 0.005  # thirds written as 0.333 or 0.334 still make a whole


def problems(file: FisheryFile) -> Iterator[KeyProblem]:
    for key, field in (
        ("authorities", "code"),
        ("areas", "name"),
        ("gears", "code"),
        ("weight_units", "code"),
    ):
        tables = enumerate(getattr(file, key))
        yield from _repeats(((key, n, field), getattr(table, field)) for n, table in tables)
    yield from _species_problems(file)
    yield from _place_problems(file)
    total = sum(authority.effort_share or 0 for authority in file.authorities)
    if total > 1 + SHARE_ROUNDING:
        yield ("authorities",), f"the effort shares add up to {total:g}, which is more than 1"


def _repeats(entries: Iterable[tuple[KeyPath, str]]) -> Iterator[KeyProblem]:
    seen = set()
    for path, name in entries:
        if fold(name) in seen:
            yield path, f"{name!r} is listed twice"
        seen.add(fold(name))


def _species_problems(file: FisheryFile) -> Iterator[KeyProblem]:
    """A name or code must lead to one species, or a file's rows could go to either."""
    listed = {fold(table.name) for table in file.species}
    owners = {
        fold(name): kept.name
        for kept in Species.objects.filter(fishery__slug=file.slug)
        if fold(kept.name) not in listed
        for name in (kept.name, kept.asfis, *kept.other_names)
    }
    for number, table in enumerate(file.species):
        names = {fold(name): name for name in (table.name, table.asfis, *table.other_names) if name}
        for key, name in names.items():
            if key in owners:
                yield ("species", number), f"{name!r} already names the species {owners[key]!r}"
                break
        owners |= dict.fromkeys(names, table.name)


def _place_problems(file: FisheryFile) -> Iterator[KeyProblem]:
    authorities = Names("authority", {table.code: table for table in file.authorities})
    for number, area in enumerate(file.areas):
        yield from authorities.check(area.authority, ("areas", number, "authority"))
    for number, closure in enumerate(file.closures):
        yield from authorities.check(closure.authority, ("closures", number, "authority"))
        own = {a.name: a for a in file.areas if fold(a.authority) == fold(closure.authority)}
        if closure.area:
            areas = Names(f"{closure.authority} area", own)
            yield from areas.check(closure.area, ("closures", number, "area"))
    yield from _repeats(
        (("closures", number), f"{closure.area or closure.authority} from {closure.valid_from}")
        for number, closure in enumerate(file.closures)
    )
