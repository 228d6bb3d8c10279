"""Where a method's data can come from."""

from dataclasses import dataclass, field

from django.utils.translation import gettext_lazy as _

from assessments.analyse.data import Data

UPLOAD = "upload"
LABELS = {
    "lengths": _("Length samples"),
    "fish": _("Single fish"),
    "fish-and-lengths": _("Aged fish, with the length samples"),
    "readings": _("Age readings"),
    "rings": _("Ring radii"),
    "margins": _("Otolith margins"),
    "stomachs": _("Stomach contents"),
    "years": _("Yearly catch and effort, for the whole fishery"),
    UPLOAD: _("A file"),
}
_BY_LENGTH = ("elefan", "length-modes", "length-catch-curve", "selectivity")
_SERVES = {
    "lengths": _BY_LENGTH,
    "fish": (
        *_BY_LENGTH,
        "catch-curve",
        "condition",
        "fecundity",
        "growth",
        "gsi",
        "length-weight",
        "maturity",
        "sex-ratio",
        "stages",
    ),
    "fish-and-lengths": ("age-length-key", "catch-curve"),
    "readings": ("age-precision",),
    "rings": ("back-calculation",),
    "margins": ("otolith-margins",),
    "stomachs": ("diet",),
    "years": ("surplus",),
}


@dataclass(frozen=True)
class Inputs:
    """A method's data, and what an analysis records about where they came from."""

    data: Data | None = None
    source: str = ""
    gears: list[str] = field(default_factory=list)
    sample_year: int | None = None


def stored_kinds(method_name: str) -> list[str]:
    """The kinds of stored record that can feed a method."""
    return [kind for kind, methods in _SERVES.items() if method_name in methods]
