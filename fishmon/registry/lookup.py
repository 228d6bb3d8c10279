"""Finding a record by a name that someone typed."""

import unicodedata
from typing import TypeVar

from django.db.models import Model, QuerySet, Value
from django.db.models.functions import Lower

Record = TypeVar("Record", bound=Model)


def tidy(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.split()))


def find_named(records: QuerySet[Record], field: str, name: str) -> Record | None:
    """Ignoring case in just the way that the unique indexes do, so that they are used."""
    return records.alias(folded=Lower(field)).filter(folded=Lower(Value(tidy(name)))).first()
