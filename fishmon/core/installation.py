"""Where this installation keeps things, in a checkout or as an installed package."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent.parent


def _is_checkout() -> bool:
    return not (PACKAGE_DIR / "templates").is_dir()  # the wheel moves them into the package


def templates_dir() -> Path:
    return (PACKAGE_DIR.parent if _is_checkout() else PACKAGE_DIR) / "templates"


def default_data_dir() -> Path:
    if _is_checkout():
        return PACKAGE_DIR.parent / "data"
    from platformdirs import user_data_path

    return user_data_path("fishmon", appauthor=False)


def secret_key_path(data_dir: Path) -> Path:
    return data_dir / "secret-key"


def stored_secret_key(data_dir: Path) -> str:
    """The installation's key, generated on first use and readable only by its owner."""
    path = secret_key_path(data_dir)
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=data_dir) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            # A link appears whole, and only the first of several starting processes makes it.
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
