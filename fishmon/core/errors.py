"""Refusals whose message is written for the person who asked."""


class Refused(Exception):
    """An action was not carried out, and nothing was stored."""


class Conflict(Refused):
    """Someone else changed the record first."""
