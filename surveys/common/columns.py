"""The columns of a survey's file, worked out from its model's fields."""

from typing import Any

from django.db import models

from fishmon.files.columns import Column, Type
from surveys.common.fields import Between

# By the end of a field's name. A file may use any other unit of the same measure.
UNITS = {
    "_kg_ha": "kg/ha",
    "_knots": "kn",
    "minutes": "min",
    "hours": "h",
    **{f"_{unit}": unit for unit in ("g", "kg", "mm", "m", "km", "m2", "km2")},
}
TYPES = (
    (models.BooleanField, Type.BOOLEAN),
    (models.FloatField, Type.NUMBER),
    (models.IntegerField, Type.INTEGER),
    (models.DateField, Type.DATE),
    (models.TimeField, Type.TIME),
)


def column_for(field: Any, *, of_part: bool = False, **options: Any) -> Column:
    """A part's cells may all be blank, since a record may have no child rows."""
    type_ = next((type_ for kind, type_ in TYPES if isinstance(field, kind)), Type.TEXT)
    units = (unit for ending, unit in UNITS.items() if field.name.endswith(ending))
    least = next((one.least for one in field.validators if isinstance(one, Between)), None)
    choices = ", ".join(str(value) for value, _label in field.choices or ())
    usual: dict[str, Any] = {
        "type": type_,
        "unit": next(units, "") if type_ == Type.NUMBER else "",
        "required": not (field.blank or field.has_default()),
        "blank": of_part,
        "positive": least is not None and least > 0,
        "minimum": 0 if least == 0 else None,
        "max_length": field.max_length or 500,
        "help": choices or field.help_text or field.verbose_name,
    }
    return Column(field.name, **(usual | options))


def as_cell(value: Any) -> Any:
    """A field's value as files and the API write it: a listed thing goes by its code or name."""
    if isinstance(value, models.Model):
        return getattr(value, "code", None) or getattr(value, "name", None) or str(value)
    return value
