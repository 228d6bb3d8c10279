"""The reading flags that `fishmon import` and `fishmon analyse` share."""

from argparse import ArgumentParser
from collections.abc import Mapping
from typing import Any

from fishmon.files.options import ReadOptions, pairs


def add_reading_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading the file")
    group.add_argument("--sheet", default="", help="the workbook's sheet, by name or number")
    for flag, form, purpose in (
        ("--map", "COLUMN=HEADER", "read a column from another header"),
        ("--set", "COLUMN=VALUE", "give one value for a column that the file lacks"),
        ("--unit", "COLUMN=UNIT", "give the unit of a column whose header names none"),
    ):
        group.add_argument(flag, action="append", metavar=form, help=f"{purpose}; repeatable")
    group.add_argument(
        "--date-order", choices=["dmy", "mdy"], help="whether 03/04/2025 has its day first"
    )
    group.add_argument("--decimal", choices=["point", "comma"], help="the decimal mark")
    group.add_argument("--encoding", default="", help="a text file's encoding, such as cp1250")


def reading_options(arguments: Mapping[str, Any]) -> ReadOptions:
    """The options in parsed arguments. Raises ValueError for a malformed pair."""
    return ReadOptions(
        sheet=arguments.get("sheet") or "",
        columns=pairs(arguments.get("map") or (), "--map"),
        constants=pairs(arguments.get("set") or (), "--set"),
        units=pairs(arguments.get("unit") or (), "--unit"),
        date_order=arguments.get("date_order") or "",
        decimal=arguments.get("decimal") or "",
        encoding=arguments.get("encoding") or "",
    )
