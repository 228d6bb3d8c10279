"""The typeface of charts and PDFs, from its package, so that they look the same everywhere."""

from importlib.util import find_spec
from pathlib import Path

FAMILY = "Source Sans Pro"

_package = find_spec("font_source_sans_pro")
assert _package and _package.origin, "font-source-sans-pro is not installed"
_folder = Path(_package.origin).parent / "files"

FONT_FILES = {
    "regular": _folder / "SourceSansPro-Regular.ttf",
    "italic": _folder / "SourceSansPro-It.ttf",
    "bold": _folder / "SourceSansPro-Semibold.ttf",
}
