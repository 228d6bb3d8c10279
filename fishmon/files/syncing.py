"""Making stored records agree with a file's rows, and reporting the difference."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.db.models import Model, QuerySet

from fishmon.files.problems import quoted
from fishmon.files.report import Outcome

if TYPE_CHECKING:
    from fishmon.files.intake import Intake


@dataclass
class Entry:
    """The field values that one row asks for. `sync` fills in the rest."""

    row: int
    values: dict[str, Any]
    record: Any = None
    outcome: Outcome = "new"


def sync(
    intake: "Intake",
    stored: QuerySet[Any],
    entries: Sequence[Entry],
    key: Sequence[str],
    *,
    repeats: bool = False,
    counted: bool = True,
    describe: Callable[[Any], str] = str,
) -> None:
    """Add or change records so that each entry has one. `key` holds attribute names, as area_id.

    With `repeats`, many entries may share a key, and together they replace its stored records.
    Entries that repeat a key otherwise, or overflow a field, are reported and left with no record.
    """
    groups: dict[tuple[Any, ...], list[Entry]] = defaultdict(list)
    for entry in _fitting(intake, stored.model, entries):
        group = groups[tuple(entry.values[name] for name in key)]
        if group and not repeats:
            same = ", ".join(name.removesuffix("_id") for name in key if name != "fishery_id")
            intake.problem(f"This repeats row {group[0].row}, with the same {same}.", entry.row)
        else:
            group.append(entry)
    existing = defaultdict(list)
    for record in stored.iterator(chunk_size=2000):
        if (own := tuple(getattr(record, name) for name in key)) in groups:
            existing[own].append(record)
    tally = _Tally(intake, counted, describe)
    leftovers = [r for own, group in groups.items() for r in _pair(group, existing[own], repeats)]
    for record in leftovers:
        tally.note("removed", None, record)
    intake.journal.delete(leftovers)
    kept = [entry for group in groups.values() for entry in group]
    new = [entry for entry in kept if entry.record is None]
    for entry in kept:
        if entry.record is not None:
            _update(intake, entry, tally)
    for entry in new:
        entry.record = stored.model(**entry.values)
    intake.journal.create([entry.record for entry in new])
    for entry in new:
        tally.note("new", entry.row, entry.record)


def _fitting(intake: "Intake", model: type[Model], entries: Iterable[Entry]) -> Iterable[Entry]:
    longest = {f.attname: f.max_length for f in model._meta.concrete_fields if f.max_length}
    for entry in entries:
        over = [n for n, most in longest.items() if len(str(entry.values.get(n) or "")) > most]
        for name in over:
            cause = f"{quoted(entry.values[name])} is longer than {longest[name]} characters."
            intake.problem(cause, entry.row, name)
        if not over:
            yield entry


def _pair(entries: list[Entry], records: list[Any], repeats: bool) -> list[Any]:
    """Give entries their stored records, and return the records that are left over."""
    if not repeats:
        entries[0].record = records[0] if records else None
        return []
    names = list(entries[0].values)
    alike = defaultdict(list)
    for record in reversed(records):
        alike[repr([_plain(getattr(record, name)) for name in names])].append(record)
    for entry in entries:
        if twins := alike[repr([_plain(entry.values[name]) for name in names])]:
            entry.record = twins.pop()
    return [record for twins in alike.values() for record in twins]


def _plain(value: Any) -> Any:
    """A value without the differences that a file cannot carry."""
    if isinstance(value, str):
        return " ".join(value.split())
    return float(value) if hasattr(value, "as_integer_ratio") else value


def _update(intake: "Intake", entry: Entry, tally: "_Tally") -> None:
    record = entry.record
    changes = {n: v for n, v in entry.values.items() if _plain(getattr(record, n)) != _plain(v)}
    entry.outcome = "changed" if changes else "same"
    if not changes:
        tally.note("same", entry.row, record)
        return
    was = tally.describe(record) if tally.shows("changed") else ""
    intake.journal.update(record, **changes)
    tally.note("changed", entry.row, record, f" (was {was})")


@dataclass
class _Tally:
    intake: "Intake"
    counted: bool
    describe: Callable[[Any], str]

    def shows(self, outcome: Outcome) -> bool:
        return self.counted and bool(self.intake.report.room(outcome))

    def note(self, outcome: Outcome, row: int | None, record: Any, remark: str = "") -> None:
        if self.shows(outcome):
            self.intake.report.show(outcome, row, self.describe(record) + remark)
        if self.counted:
            self.intake.report.count(outcome)
