"""Finding the fisher's text and keeping its translations, with Babel in place of GNU gettext."""

import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.conf import settings
from django.utils.translation import templatize, to_locale

from fishmon.core.installation import PACKAGE_DIR, templates_dir

_FISHERS_TEMPLATES = ["*.html", "parts/*.html", "core/home.html", "accounts/*", "filing/*.html"]
_FISHERS_CODE = [
    "fishmon/accounts/*.py",
    "fishmon/returns/*.py",
    *(f"fishmon/returns/{part}/*.py" for part in ("actions", "checks", "filing", "models")),
    "assessments/delivery/reminders.py",
    "assessments/bulletins/navigation.py",
    "assessments/dashboards/navigation.py",
]
_STAFF_ONLY = {
    "accounts/people.html",
    "accounts/link.html",
    "accounts/people.py",
    "returns/admin.py",
}
_KEYWORDS = {
    **dict.fromkeys(["_", "gettext", "gettext_lazy", "gettext_noop"]),
    **dict.fromkeys(["ngettext", "ngettext_lazy"], (1, 2)),
    **dict.fromkeys(["pgettext", "pgettext_lazy"], ((1, "c"), 2)),
}


def source_messages(*, everything: bool = False) -> Catalog:
    """The text that a fisher can meet, or with `everything` the staff's too."""
    code = [f"{top}/**/*.py" for top in ("fishmon", "surveys", "assessments")]
    patterns = {
        templates_dir(): ["**/*.html"] if everything else _FISHERS_TEMPLATES,
        PACKAGE_DIR.parent: code if everything else _FISHERS_CODE,
    }
    paths = {path for root, globs in patterns.items() for one in globs for path in root.glob(one)}
    catalogue = Catalog(project="Fishmon")
    for path in sorted(paths):
        if not everything and "/".join(path.parts[-2:]) in _STAFF_ONLY:
            continue
        text = path.read_text(encoding="utf-8")
        if path.suffix == ".html":
            # Django leaves the page's indentation, which Python's tokeniser would refuse.
            text = "\n".join(line.strip() for line in templatize(text).splitlines())
        found = extract("python", io.BytesIO(text.encode()), _KEYWORDS, ["Translators:"])
        for _line, message, comments, context in found:
            catalogue.add(message, auto_comments=comments, context=context)
    return catalogue


def catalogue_path(language: str) -> Path:
    return Path(settings.LOCALE_PATHS[0], to_locale(language), "LC_MESSAGES", "django.po")


def read_catalogue(language: str) -> Catalog:
    with catalogue_path(language).open("rb") as file:
        return read_po(file, abort_invalid=True)


def update_catalogue(language: str, *, everything: bool = False) -> Catalog:
    """Add new text to the language's catalogue, keep every translation in use, and compile it."""
    path, wanted = catalogue_path(language), source_messages(everything=everything)
    if path.exists():
        catalogue = read_catalogue(language)
        for message in source_messages(everything=True):
            known = catalogue.get(message.id, message.context) if message.id else None
            if known and known.string:
                wanted.add(message.id, context=message.context)
    else:
        catalogue = Catalog(to_locale(language), project="Fishmon", header_comment="#", fuzzy=False)
    catalogue.update(wanted, no_fuzzy_matching=True, update_creation_date=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        write_po(file, catalogue, width=100, no_location=True, ignore_obsolete=True)
    with path.with_suffix(".mo").open("wb") as file:
        write_mo(file, catalogue)
    return catalogue
