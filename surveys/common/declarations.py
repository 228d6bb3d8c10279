"""How an app declares its surveys.

An app lists `SECTIONS`, and perhaps `PAGES`, in its own `survey_pages` module. From those come
the menu, the pages and the API. The routes are in the "surveys" namespace: a section's or page's
slug for results, and a survey's slug, alone or with -new, -record, -correct or -exclude.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from django.db.models import Field, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from fishmon.core.discovery import app_modules
from fishmon.registry.models import Fishery
from surveys.common.blocks import Link, Table
from surveys.common.forms import SurveyForm
from surveys.common.models import Observation

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Fields:
    """A model's own fields that people fill in, as its form lists them."""

    form: type[SurveyForm]

    @property
    def model(self) -> Any:
        return self.form._meta.model

    @cached_property
    def fields(self) -> list[Field]:
        return [self.model._meta.get_field(name) for name in self.form._meta.fields or ()]

    @property
    def relations(self) -> list[str]:
        return [field.name for field in self.fields if field.is_relation]


@dataclass(frozen=True)
class Part(Fields):
    """Child rows, such as the catch of each species. `name` is their related name.

    With no `blank_rows`, the entry page shows no rows, and the record's form gives them instead.
    """

    name: str
    form: type[SurveyForm]
    title: "StrOrPromise"
    blank_rows: int = 2
    hint: "StrOrPromise" = ""


@dataclass(frozen=True, kw_only=True)
class Survey(Fields):
    """One kind of record. Its model has a `fishery`, and its slug is unique among all routes.

    No two records agree in all the fields of `key`, by which an import also finds them.
    `columns` are the list's, after the record's own name. `figures` are worked out from a record
    and shown on its page. `warnings` name what is improbable; what is impossible is refused by
    the model's `clean` and `check_parts`. Fields in `carried_over` start the next entry filled in.
    """

    slug: str
    title: "StrOrPromise"
    noun: "StrOrPromise"
    form: type[SurveyForm]
    key: Sequence[str] = ()
    parts: Sequence[Part] = ()
    columns: Sequence[tuple["StrOrPromise", Callable[[Any], object]]] = ()
    figures: Callable[[Any], Sequence[Any]] = lambda record: ()
    warnings: Callable[[Any], Sequence[str]] = lambda record: ()
    carried_over: Sequence[str] = ()
    entry_template: str = "surveys/entry.html"

    @property
    def can_exclude(self) -> bool:
        """Observations are excluded. Other records, such as a list of strata, are removed."""
        return issubclass(self.model, Observation)

    @property
    def works_offline(self) -> bool:
        """The plain entry page has no outbox, so a phone must not keep it."""
        return self.entry_template != Survey.entry_template

    @property
    def is_dated(self) -> bool:
        return any(field.name == "date" for field in self.fields)

    def records(self, fishery: Fishery) -> QuerySet:
        return self.everything().filter(fishery=fishery)

    def everything(self) -> QuerySet:
        """The records of every fishery, with all that is needed to show them."""
        parts = [
            lookup
            for part in self.parts
            for lookup in (part.name, *(f"{part.name}__{name}" for name in part.relations))
        ]
        return self.model._default_manager.prefetch_related("fishery", *self.relations, *parts)

    def excluded_table(self, records: Sequence[Any]) -> Table:
        rows = [
            [Link(record, self.url(record.fishery, "record", record)), record.excluded]
            for record in records
            if record.excluded
        ]
        return Table(_("Left out"), [_("Record"), _("Reason")], rows, text=(0, 1))

    def url(self, fishery: Fishery, page: str = "", record: Any = None) -> str:
        name = f"surveys:{self.slug}-{page}" if page else f"surveys:{self.slug}"
        return reverse(name, args=[fishery.slug, *([record.pk] if record else [])])


@dataclass(frozen=True, kw_only=True)
class Section:
    """An entry in the Surveys menu: a results page, and tabs for the records behind it.

    `results` is the dotted path of a function from (request, fishery) to blocks, so that pandas
    loads only when it is needed. `links` are further tabs: a label and a route taking the slug.
    """

    slug: str
    title: "StrOrPromise"
    order: int
    results: str
    surveys: Sequence[Survey] = ()
    links: Sequence[tuple["StrOrPromise", str]] = ()


@dataclass(frozen=True, kw_only=True)
class Page:
    """A further page of results, which any app may add to a section."""

    section: str
    slug: str
    title: "StrOrPromise"
    results: str


@cache
def all_sections() -> list[Section]:
    return sorted(_declared("SECTIONS"), key=lambda section: section.order)


def pages_of(section: Section) -> list[Page]:
    return [page for page in _declared("PAGES") if page.section == section.slug]


def all_surveys() -> list[Survey]:
    return [survey for section in all_sections() for survey in section.surveys]


@cache
def _declared(name: str) -> list[Any]:
    return [one for module in app_modules("survey_pages") for one in getattr(module, name, ())]
