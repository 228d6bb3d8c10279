"""The names in a fishery's lists, as files may spell them."""

from collections.abc import Iterable, Iterator

from fishmon.files.names import Names
from fishmon.registry.models import Fishery

ADVICE = "If it is new, add it to the fishery first."


def _spellings(fishery: Fishery, noun: str) -> Iterator[tuple[str, int]]:
    if noun == "species":
        for one in fishery.species.all():
            yield from ((name, one.pk) for name in (one.name, *one.other_names, one.asfis))
    elif noun in ("area", "basin"):
        yield from getattr(fishery, f"{noun}s").values_list("name", "pk")
    else:
        things = fishery.gears.all() if noun == "gear" else fishery.authorities.all()
        codes = {thing.code.casefold(): thing.pk for thing in things}
        for thing in things:
            yield thing.code, thing.pk
            if thing.name.casefold() not in codes:
                yield thing.name, thing.pk


def names_of(fishery: Fishery, noun: str) -> Names:
    """The fishery's species, areas, basins, gears or authorities."""
    return Names(noun, _spellings(fishery, noun), ADVICE)


def standard_names(fishery: Fishery, columns: Iterable[str]) -> dict[str, Names]:
    nouns = ("species", "area", "basin", "gear", "authority")
    return {noun: names_of(fishery, noun) for noun in nouns if noun in columns}


def own_units(fishery: Fishery) -> dict[str, float]:
    """Wet kilograms in each of the fishery's own units, by name and then by code."""
    units = list(fishery.weight_units.all())
    return {name: float(unit.wet_kg) for unit in units for name in (unit.name, unit.code)}
