from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from pydantic import TypeAdapter, ValidationError

from fishmon.accounts.access import Permission, administers_installation, require
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.core.schema import KeyPath, KeyProblem
from fishmon.registry.definition import checks
from fishmon.registry.definition.geojson import read_geojson
from fishmon.registry.definition.saving import Saver
from fishmon.registry.definition.schema import FisheryFile
from fishmon.registry.definition.source import Source, keys_of, schema_problems
from fishmon.registry.models import Fishery


@dataclass(frozen=True)
class FisheryImport:
    fishery: Fishery
    changes: list[str]


def import_fishery(
    *,
    actor: Actor,
    path: Path,
    dry_run: bool = False,
    find_geojson: Callable[[Path], dict[str, Any] | None] = read_geojson,
) -> FisheryImport:
    """Create or update a fishery from its file. Raises `Refused`, having stored nothing.

    For an uploaded file, pass a `find_geojson` that does not read the server's disk.
    """
    source = Source(path)
    sections = {key: import_module(name) for key, name in settings.FISHERY_FILE_SECTIONS.items()}
    file, tables = _validate(source, sections)
    geojson = find_geojson(path.parent / file.geojson) if file.geojson else None
    with transaction.atomic():
        _require_right_to(actor, file.slug)
        source.refuse(checks.problems(file))
        saver = Saver(file, geojson)
        saver.save_lists()
        fishery, changes = saver.fishery, saver.changes
        for key, section in sections.items():
            source.refuse(((key, *at), why) for at, why in section.problems(fishery, tables[key]))
            changes += section.save(actor, fishery, tables[key])
        if changes:
            audit.record(
                actor=actor,
                action="fishery.imported",
                subject=fishery,
                fishery=fishery,
                details={"file": path.name, "changes": changes},
            )
        transaction.set_rollback(dry_run)
    return FisheryImport(fishery, changes)


def _validate(source: Source, sections: dict[str, Any]) -> tuple[FisheryFile, dict[str, Any]]:
    problems: list[KeyProblem] = []

    def validate(schema: TypeAdapter[Any], values: Any, under: KeyPath = ()) -> Any:
        try:
            return schema.validate_python(values)
        except ValidationError as error:
            known = [*keys_of(schema.json_schema()), *sections]
            problems.extend(schema_problems(error, known, under))

    own = {key: value for key, value in source.values.items() if key not in sections}
    file = validate(TypeAdapter(FisheryFile), own)
    tables = {
        key: validate(section.SCHEMA, source.values.get(key, []), (key,))
        for key, section in sections.items()
    }
    source.refuse(problems)
    return file, tables


def _require_right_to(actor: Actor, slug: str) -> None:
    if stored := Fishery.objects.filter(slug=slug).first():
        require(actor, Permission.ADMINISTER, stored)
    elif not administers_installation(actor):
        raise PermissionDenied("Only the installation's administrator can add a fishery.")
