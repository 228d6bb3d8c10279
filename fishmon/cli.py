"""The `fishmon` command."""

import os
import sys
from importlib import import_module


def main() -> None:
    arguments = sys.argv[1:] or ["start"]
    if arguments[0] == "analyse":
        # Needs no database, so it does not wait for Django to start.
        sys.exit(import_module("assessments.analyse.cli").main(arguments[1:]))

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fishmon.settings")
    execute_from_command_line(["fishmon", *arguments])
