"""The [[stocks]] tables of a fishery file."""

from collections.abc import Iterator
from typing import Any

from pydantic import TypeAdapter

from assessments.stocks.models import ParameterSet
from assessments.stocks.parameters import Parameters
from assessments.stocks.versions import add_parameter_set
from fishmon.accounts.actors import Actor
from fishmon.core.schema import KeyProblem
from fishmon.registry.definition.names import Names
from fishmon.registry.models import Fishery


class StockTable(Parameters):
    species: str


SCHEMA = TypeAdapter(list[StockTable])


def _gears(fishery: Fishery) -> Names[Any]:
    return Names("gear", {gear.code: gear.code for gear in fishery.gears.all()})


def _basins(fishery: Fishery) -> Names[Any]:
    return Names("basin", {basin.name: basin.name for basin in fishery.basins.all()})


def _species(fishery: Fishery) -> Names[Any]:
    everyone = fishery.species.all()
    return Names("species", {n: s for s in everyone for n in (s.name, s.asfis, *s.other_names)})


def problems(fishery: Fishery, tables: list[StockTable]) -> Iterator[KeyProblem]:
    species, gears, basins = _species(fishery), _gears(fishery), _basins(fishery)
    seen = []
    for number, table in enumerate(tables):
        yield from species.check(table.species, (number, "species"))
        if (found := species.get(table.species)) and found in seen:
            yield (number, "species"), f"{table.species!r} already has a stock"
        seen.append(found)
        for fleet_number, fleet in enumerate(table.fleets):
            for gear in fleet.gears:
                yield from gears.check(gear, (number, "fleets", fleet_number, "gears"))
        if line := table.biomass_from_catch:
            yield from basins.check(line.basin, (number, "biomass_from_catch", "basin"))


def save(actor: Actor, fishery: Fishery, tables: list[StockTable]) -> Iterator[str]:
    gears, basins = _gears(fishery), _basins(fishery)
    for table in tables:
        values = table.stored()
        species = _species(fishery).get(values.pop("species"))
        assert species is not None
        for fleet in values.get("fleets", []):
            fleet["gears"] = [gears.get(code) for code in fleet["gears"]]
        if line := values.get("biomass_from_catch"):
            line["basin"] = basins.get(line["basin"])
        # Compared with the file's last version, so that an old file never undoes an adoption.
        sets = ParameterSet.objects.filter(stock__species=species)
        known = (sets.filter(origin=ParameterSet.Origin.FILE).last(), sets.last())
        if all(one is None or one.values != values for one in known):
            added = add_parameter_set(
                actor=actor,
                species=species,
                parameters=Parameters.model_validate(values),
                origin=ParameterSet.Origin.FILE,
                reason="Imported from the fishery file",
            )
            yield f"added version {added.version} of the parameters of {species.name}"
