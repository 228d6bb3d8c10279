"""Choosing a file, and matching its columns."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from fishmon.files.columns import Column
from fishmon.files.exporting import holds
from fishmon.files.kind import Kind
from fishmon.files.models import Import
from fishmon.files.options import ReadOptions
from fishmon.files.units import Units

if TYPE_CHECKING:
    from fishmon.files.reader import Reader

FROM_THE_FILE = ("", _("Work it out from the file"))
LEFT_OUT = "none"
HEADER = "header:"
ENCODINGS = (
    ("utf-8", "UTF-8"),
    ("cp1252", _("Western European (cp1252)")),
    ("cp1250", _("Central European (cp1250)")),
    ("cp1251", _("Cyrillic (cp1251)")),
    ("cp1253", _("Greek (cp1253)")),
    ("cp1254", _("Turkish (cp1254)")),
    ("cp1256", _("Arabic (cp1256)")),
    ("cp1258", _("Vietnamese (cp1258)")),
    ("cp874", _("Thai (cp874)")),
    ("cp932", _("Japanese (cp932)")),
    ("cp949", _("Korean (cp949)")),
    ("gb18030", _("Chinese (GB 18030)")),
    ("cp850", "MS-DOS (cp850)"),
    ("mac_roman", "Macintosh"),
)


class UploadForm(forms.Form):
    kind = forms.ChoiceField(label=_("What the file holds"))
    file = forms.FileField(
        label=_("File"),
        help_text=_("CSV, TSV, xlsx, xls or ods, up to 100 MB."),
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"}),
    )

    def __init__(self, kinds: Sequence[Kind], *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["kind"].choices = [(kind.name, kind.title) for kind in kinds]  # type: ignore[attr-defined]


class ColumnsForm(forms.Form):
    """With no reader, the file could not be opened, and only its encoding can be chosen."""

    sheet = forms.ChoiceField(label=_("Sheet"), required=False)
    date_order = forms.ChoiceField(
        label=_("Dates such as 03/04/2025"),
        required=False,
        choices=[
            FROM_THE_FILE,
            ("dmy", _("Day first: 3 April")),
            ("mdy", _("Month first: 4 March")),
        ],
    )
    decimal = forms.ChoiceField(
        label=_("Decimal mark"),
        required=False,
        choices=[FROM_THE_FILE, ("point", _("Point: 1,250.5")), ("comma", _("Comma: 1.250,5"))],
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"), required=False, choices=[FROM_THE_FILE, *ENCODINGS]
    )
    pending = forms.BooleanField(
        label=_("Leave these returns for review, instead of approving them"), required=False
    )

    def __init__(self, kind: Kind, record: Import, reader: "Reader | None", data: Any) -> None:
        self.kind, self.reader, self.stored = kind, reader, record.read_options
        super().__init__(data, initial={**record.options, "pending": record.pending})
        sheets = reader.sheets if reader else []
        self.fields["sheet"].choices = [(name, name) for name in sheets]  # type: ignore[attr-defined]
        for name, is_offered in (
            ("sheet", len(sheets) > 1),
            ("encoding", not sheets),
            ("date_order", reader),
            ("decimal", reader),
            ("pending", reader and kind.is_reviewed),
        ):
            if not is_offered:
                del self.fields[name]
        if reader:
            self.initial["sheet"] = reader.grid.sheet
            for column in kind.columns:
                self._add_fields(column, reader)

    def _add_fields(self, column: Column, reader: "Reader") -> None:
        name, header, stored = column.name, reader.layout.header, self.stored
        headers = [
            (HEADER + header.reference(p), header.shown(p)) for p in range(len(header.labels))
        ]
        chosen = stored.columns.get(self._key(column))
        if chosen and (position := header.position(chosen)) is not None:
            chosen = HEADER + header.reference(position)
        self.fields[f"from_{name}"] = forms.ChoiceField(
            label=gettext("Column for %(name)s") % {"name": name},
            required=False,
            choices=[
                ("", self._automatic(column, reader)),
                *headers,
                (LEFT_OUT, _("Leave it out")),
            ],
            initial=LEFT_OUT if chosen == "" else chosen,
        )
        self.fields[f"value_{name}"] = forms.CharField(
            label=gettext("One %(name)s for every row") % {"name": name},
            required=False,
            max_length=200,
            initial=stored.constants.get(name),
        )
        if column.unit:
            source = reader.layout.sources.get(name) or next(iter(reader.layout.spread), None)
            named = source.unit if source and reader.has(name) and name not in stored.units else ""
            units = reader.layout.matcher.units.like(column.unit)
            self.fields[f"unit_{name}"] = forms.ChoiceField(
                label=gettext("Unit of %(name)s") % {"name": name},
                required=False,
                choices=[
                    ("", f"{gettext('As in the file')}{f': {named}' if named else ''}"),
                    *((unit, unit) for unit in units),
                ],
                initial=stored.units.get(name),
            )

    def _key(self, column: Column) -> str:
        """The column's name without its unit, so that choosing a header does not imply one."""
        return Units().split(column.name)[0] if column.unit else column.name

    def _automatic(self, column: Column, reader: "Reader") -> str:
        name = column.name
        if self._key(column) in self.stored.columns:
            return gettext("Find it by its name")
        if reader.layout.is_spread(name):
            return gettext("Found: a column for each day or date")
        source = reader.layout.sources.get(name)
        if not source or not source.positions:
            return gettext("Not found")
        shown = ", ".join(reader.layout.header.shown(position) for position in source.positions)
        return gettext("Found: %(header)s") % {"header": shown}

    def rows(self) -> Iterator[dict[str, Any]]:
        for column in self.kind.columns if self.reader else ():
            parts = {part: f"{part}_{column.name}" for part in ("from", "value", "unit")}
            yield {
                "column": column,
                "holds": holds(column),
                "is_missing": column.required and self.reader and not self.reader.has(column.name),
                **{part: self[name] for part, name in parts.items() if name in self.fields},
            }

    def reading_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("date_order", "decimal", "encoding") if name in self.fields]

    @property
    def shows_other_table(self) -> bool:
        """Whether the choices replace the headers that were on the page."""
        if not self.reader:
            return True
        sheet = self.cleaned_data.get("sheet") or self.reader.grid.sheet
        encoding = self.cleaned_data.get("encoding", "")
        return sheet != self.reader.grid.sheet or encoding != self.stored.encoding

    def options(self) -> ReadOptions:
        def given(part: str) -> dict[str, str]:
            values = {c.name: self.cleaned_data.get(f"{part}_{c.name}") for c in self.kind.columns}
            return {name: value for name, value in values.items() if value}

        choices = given("from")
        columns = {
            self._key(column): "" if choice == LEFT_OUT else choice.removeprefix(HEADER)
            for column in self.kind.columns
            if (choice := choices.get(column.name))
        }
        reading = ("sheet", "date_order", "decimal", "encoding")
        return ReadOptions(
            columns={} if self.shows_other_table else columns,
            constants=given("value"),
            units=given("unit"),
            **{name: self.cleaned_data.get(name, "") for name in reading},
        )
