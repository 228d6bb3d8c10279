"""Surveys that supply the catch and effort of gears which file no returns.

Each module has a `TITLE` and `estimates(fishery, month) -> list[CellEstimate]`.
"""
