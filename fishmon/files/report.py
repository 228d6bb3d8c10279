"""What an import did, or would do."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from fishmon.files.problems import Problem, Problems

Outcome = Literal["new", "changed", "same", "removed"]
EXAMPLES = 20


@dataclass
class Report:
    new: int = 0
    changed: int = 0
    same: int = 0
    removed: int = 0
    approved_changed: int = 0
    """How many of the changed records had been approved, and so need a choice to revise."""
    examples: dict[str, list[tuple[int | None, str]]] = field(default_factory=dict)
    """The row and a description of the first few records of each outcome."""
    notes: list[str] = field(default_factory=list)
    problems: Problems = field(default_factory=Problems)
    warnings: Problems = field(default_factory=Problems)
    import_id: int | None = None

    @property
    def changes_anything(self) -> bool:
        return bool(self.new or self.changed or self.removed)

    def count(self, outcome: Outcome, number: int = 1) -> None:
        setattr(self, outcome, getattr(self, outcome) + number)

    def room(self, outcome: Outcome) -> int:
        return EXAMPLES - len(self.examples.get(outcome, ()))

    def show(self, outcome: Outcome, row: int | None, description: str) -> None:
        self.examples.setdefault(outcome, []).append((row, description))

    def counts(self) -> dict[str, int]:
        return {name: getattr(self, name) for name in ("new", "changed", "same", "removed")}

    def to_json(self) -> dict[str, Any]:
        data = dict(vars(self))
        for name in ("problems", "warnings"):
            data[name] = {"count": len(data[name]), "kept": [asdict(one) for one in data[name]]}
        return data

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Report":
        data = dict(data)
        for name in {"problems", "warnings"} & set(data):
            found = Problems(Problem(**one) for one in data[name]["kept"])
            found.count = data[name]["count"]
            data[name] = found
        return cls(**data)
