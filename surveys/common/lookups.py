"""Turning what a file or an API request says into the things that a fishery lists."""

from typing import Any

from fishmon.files.lookups import standard_names
from fishmon.files.names import Names, fold
from fishmon.files.problems import quoted
from fishmon.registry.models import Fishery
from surveys.common.columns import as_cell
from surveys.common.forms import own_choices

SHORT_FORMS = {
    "f": "female",
    "m": "male",
    "u": "undetermined",
    "unknown": "undetermined",
    "tl": "total",
    "fl": "fork",
    "sl": "standard",
}


def names_for(relation: Any, fishery: Fishery) -> Names:
    noun = relation.related_model._meta.model_name
    if standard := standard_names(fishery, [noun]):
        return standard[noun]
    known = ((as_cell(one), one.pk) for one in own_choices(relation, fishery))
    return Names(str(relation.verbose_name), known, "If it is new, enter or import it first.")


def choice_named(field: Any, text: str) -> Any:
    """The choice that the text gives, by its value, its label or a usual short form."""
    typed = fold(text)
    for value, label in field.choices:
        if {typed, SHORT_FORMS.get(typed)} & {fold(str(value)), fold(str(label))}:
            return value
    known = ", ".join(str(value) for value, _label in field.choices)
    raise ValueError(f"{quoted(text)} is not one of: {known}.")
