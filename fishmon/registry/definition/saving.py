"""Bringing the registry into line with a fishery file. Nothing is deleted."""

from decimal import Decimal
from typing import Any, TypeVar

from django.db.models import Model

from fishmon.registry.definition.names import fold
from fishmon.registry.definition.schema import FisheryFile
from fishmon.registry.models import (
    Area,
    Authority,
    Basin,
    Closure,
    Fishery,
    Gear,
    Recipient,
    Species,
    WeightUnit,
)

M = TypeVar("M", bound=Model)
_OWN_KEYS = {
    "name",
    "timezone",
    "source",
    "simulated",
    "return_due_day",
    "bulletin_day",
    "first_bulletin",
    "requires_sign_off",
}


class Saver:
    def __init__(self, file: FisheryFile, geojson: dict[str, Any] | None) -> None:
        self.file = file
        self.changes: list[str] = []
        values = file.model_dump(include=_OWN_KEYS) | file.transects.model_dump()
        values |= {f"creel_{key}": value for key, value in file.creel.model_dump().items()}
        if geojson is not None:
            values["geojson"] = geojson
        stored = Fishery.objects.select_for_update().filter(slug=file.slug).first()
        self.fishery = self._update(stored or Fishery(slug=file.slug), values)

    def save_lists(self) -> None:
        file = self.file
        authorities = self._sync(
            Authority, "code", [a.model_dump(exclude={"recipients"}) for a in file.authorities]
        )
        names = {fold(area.basin): area.basin for area in reversed(file.areas) if area.basin}
        basins = self._sync(Basin, "name", [{"name": name} for name in reversed(names.values())])
        areas = self._sync(
            Area,
            "name",
            [
                {
                    "name": area.name,
                    "authority": authorities[fold(area.authority)],
                    "basin": basins.get(fold(area.basin or "")),
                }
                for area in file.areas
            ],
        )
        self._sync(Gear, "code", [gear.model_dump() for gear in file.gears])
        self._free_moving_codes()
        self._sync(Species, "name", [species.model_dump() for species in file.species])
        units = [
            unit.model_dump() | {"wet_kg": round(Decimal(str(unit.wet_kg)), 6)}
            for unit in file.weight_units
        ]
        self._sync(WeightUnit, "code", units)
        self._save_closures(authorities, areas)
        self._save_recipients(None, file.recipients)
        for table in file.authorities:
            self._save_recipients(authorities[fold(table.code)], table.recipients)

    def _update(self, record: M, values: dict[str, Any]) -> M:
        is_new = record.pk is None
        changed = [name for name in values if is_new or getattr(record, name) != values[name]]
        for name in changed:
            setattr(record, name, values[name])
        if changed:
            record.save()
            what = f"{record._meta.verbose_name} {record}"
            self.changes.append(
                f"added {what}" if is_new else f"changed {', '.join(changed)} of {what}"
            )
        return record

    def _sync(self, model: type[M], key: str, rows: list[dict[str, Any]]) -> dict[str, M]:
        records = model._default_manager.filter(fishery=self.fishery)
        stored = {fold(getattr(record, key)): record for record in records}
        for position, row in enumerate(rows):
            record = stored.get(fold(row[key])) or model(fishery=self.fishery)
            order = {"position": position} if hasattr(model, "position") else {}
            stored[fold(row[key])] = self._update(record, row | order)
        return stored

    def _free_moving_codes(self) -> None:
        """Two species that swap codes would otherwise collide halfway."""
        codes = {fold(table.name): table.asfis for table in self.file.species}
        for species in self.fishery.species.exclude(asfis=""):
            if codes.get(fold(species.name), species.asfis) != species.asfis:
                self._update(species, {"asfis": ""})

    def _save_closures(self, authorities: dict[str, Authority], areas: dict[str, Area]) -> None:
        for table in self.file.closures:
            key = {
                "authority": authorities[fold(table.authority)],
                "area": areas.get(fold(table.area or "")),
                "valid_from": table.valid_from,
            }
            closure = Closure.objects.filter(**key).first() or Closure(**key)
            self._update(closure, table.model_dump(exclude=set(key)))

    def _save_recipients(self, authority: Authority | None, addresses: list[str]) -> None:
        stored = {r.email.lower(): r for r in self.fishery.recipients.filter(authority=authority)}
        listed = {address.lower(): address for address in addresses}
        for key, address in listed.items():
            recipient = stored.get(key) or Recipient(fishery=self.fishery, authority=authority)
            if not recipient.from_file:  # one that was switched off on the site stays off
                self._update(recipient, {"email": address, "active": True, "from_file": True})
        for key, recipient in stored.items():
            if recipient.from_file and key not in listed:
                self._update(recipient, {"active": False, "from_file": False})
