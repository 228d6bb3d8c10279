"""Measure Fishmon on simulated data, each figure as a ratio to a baseline from the same run."""

import argparse
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

ROWS = [
    *("import", "cycle", "pages", "submit", "workers"),
    *("cpue", "growth", "surplus", "elefan", "isopleth"),
]
MODULES = {"import": "importing"}
DATABASES = ["sqlite", "postgresql"]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; all if none is named")
    add("--large", action="store_true", help="also import, cycle and pages at ten times the size")
    add("--database", choices=DATABASES, help="only this one")
    add("--vessels", type=int, default=1500, help="the usual size (default: 1500)")
    add("--keep", type=Path, metavar="FOLDER", help="keep the databases here, and reuse them")
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(ROWS):
        parser.error(f"there is no row {min(unknown)!r}; choose from {', '.join(ROWS)}")
    if not 20 <= arguments.vessels <= 5000:
        parser.error("--vessels must be from 20 to 5000")
    return arguments


def _isolate(scratch: Path) -> None:
    """Keep away from any real installation, and to one thread. It must come before numpy."""
    for name in list(os.environ):
        if name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL") or name.startswith("FISHMON_"):
            del os.environ[name]
    os.environ |= {
        "DJANGO_SETTINGS_MODULE": "fishmon.settings",
        "FISHMON_DATA_DIR": str(scratch / "unused"),
        **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"),
    }


def main() -> int:
    arguments = _arguments()
    with tempfile.TemporaryDirectory(prefix="fishmon-bench-", dir="/tmp") as scratch:
        Path(scratch).chmod(0o711)  # under root, PostgreSQL runs as another user
        _isolate(Path(scratch))
        import django

        django.setup()
        from benchmarks.report import print_report
        from benchmarks.sites import Bench

        folder = (arguments.keep or Path(scratch)).resolve()
        databases = [arguments.database] if arguments.database else DATABASES
        names = [MODULES.get(row, row) for row in ROWS if row in (arguments.rows or ROWS)]
        with Bench(folder, databases, arguments.vessels, arguments.large) as bench:
            rows = (import_module(f"benchmarks.rows.{name}") for name in names)
            return 0 if print_report(each for row in rows for each in row.measure(bench)) else 1


if __name__ == "__main__":
    sys.exit(main())
