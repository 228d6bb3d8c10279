from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from fishmon.core.database_command import DatabaseCommand, require_migrated
from fishmon.core.errors import Refused


class Command(DatabaseCommand):
    help = "Make a seeded, simulated fishery whose truth is known, and load it or write its files."
    requires_migrations_checks = False  # --out needs no database

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--lake",
            choices=["rigs", "creel"],
            default="rigs",
            help="licensed rigs that file returns (the default), or many gears and a creel survey",
        )
        parser.add_argument("--seed", type=int, default=1, help="default: 1")
        parser.add_argument("--vessels", type=int, help="rigs ever licensed; default: 40")
        parser.add_argument("--years", type=int, default=3, help="years of records; default: 3")
        parser.add_argument("--last-month", metavar="YYYY-MM", help="default: the last to end")
        parser.add_argument("--slug", help="default: simulated, or simulated-creel")
        parser.add_argument(
            "--out",
            type=Path,
            metavar="DIR",
            help="write the files and their truth to this folder, and load nothing",
        )

    def handle(self, *args: Any, lake: str, out: Path | None, **given: Any) -> None:
        from assessments.examples.simulating import load_simulated, make_lake

        names = ("seed", "vessels", "years", "last_month", "slug")
        options = {name: given[name] for name in names if given[name] is not None}
        if lake == "creel" and "vessels" in options:
            raise Refused("The creel lake has no vessels. Leave out --vessels.")
        if out is None:
            require_migrated()
            fishery = load_simulated(lake, say=self.stdout.write, **options)
            self.stdout.write(f"{fishery.name} has the slug {fishery.slug}.")
            return
        simulation = make_lake(lake, **options)
        try:
            _protect_real_files(Path(out))
            simulation.write(Path(out))
        except OSError as error:
            raise Refused(f"Cannot write to {out}: {error.strerror}.") from None
        self.stdout.write(f"Wrote fishery.toml, {', '.join(simulation.kinds)} and truth to {out}.")


def _protect_real_files(folder: Path) -> None:
    """The files have the names that a real fishery's would, so only a simulation is replaced."""
    holds_files = any(folder.glob("*.csv")) or (folder / "fishery.toml").exists()
    if holds_files and not (folder / "truth" / "parameters.json").exists():
        raise Refused(f"{folder} holds files that are not a simulation. Choose another folder.")
