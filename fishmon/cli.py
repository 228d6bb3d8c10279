"""The `fishmon` command."""

import os
import sys
from importlib import import_module

from fishmon import __version__

USAGE = """\
Usage: fishmon COMMAND [OPTIONS]        `fishmon COMMAND --help` gives the options

Running
  start           Migrate, load the demo into an empty installation, and serve (the default)
  serve           The site, and the scheduler when there is no Redis
  due             Do what is owed, once
  health          Check the database and the scheduler
  migrate         Create or upgrade the database
  backup, restore One archive of everything

Records and advice
  import          A fishery file, or a table of records
  imports         List earlier imports, or undo one
  export          A table of records or indicators
  cycle           One month's run and its bulletins
  analyse         One method on a file, with no database

People and examples
  administrator   Make an administrator of the installation
  invite          Give someone a role
  demo, simulate  Load the examples, or a simulated fishery
  translations    Update a language's catalogue

`fishmon help` also lists Django's own commands."""


def main() -> None:
    arguments = sys.argv[1:] or ["start"]
    if arguments[0] in ("-h", "--help"):
        print(USAGE)
    elif arguments[0] in ("version", "--version"):
        print(__version__)
    elif arguments[0] == "analyse":
        # Needs no database, so it does not wait for Django to start.
        sys.exit(import_module("assessments.analyse.cli").main(arguments[1:]))
    else:
        from django.core.management import execute_from_command_line

        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fishmon.settings")
        execute_from_command_line(["fishmon", *arguments])
