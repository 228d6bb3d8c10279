"""The business actions' refusals, as HTTP answers."""

from typing import Any

from rest_framework import status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from fishmon.core.errors import Conflict, Refused
from fishmon.returns.checks.errors import InvalidReturn

_PROBLEM = ("code", "day", "field", "message")


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Conflict):
        return Response({"detail": str(error)}, status.HTTP_409_CONFLICT)
    if isinstance(error, InvalidReturn):
        problems = [{key: getattr(one, key) for key in _PROBLEM} for one in error.problems]
        return Response({"detail": str(error), "problems": problems}, status.HTTP_400_BAD_REQUEST)
    if isinstance(error, Refused):
        return Response({"detail": str(error)}, status.HTTP_400_BAD_REQUEST)
    return exception_handler(error, context)
