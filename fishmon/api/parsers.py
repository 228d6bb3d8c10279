from io import BytesIO
from typing import IO, Any

from rest_framework.exceptions import APIException, ParseError
from rest_framework.parsers import JSONParser

LARGEST_BODY = 1_000_000  # bytes; a month of 31 nights and 100 species takes a fifth of it


class TooLarge(APIException):
    status_code = 413
    default_detail = f"The request is larger than {LARGEST_BODY:,} bytes."


class BoundedJSONParser(JSONParser):
    """DRF reads the raw stream, which Django's own limit on uploads does not cover."""

    def parse(self, stream: IO[Any], media_type: Any = None, parser_context: Any = None) -> Any:
        body = stream.read(LARGEST_BODY + 1)
        if len(body) > LARGEST_BODY:
            raise TooLarge
        try:
            return super().parse(BytesIO(body), media_type, parser_context)
        except RecursionError:
            raise ParseError("The JSON is nested too deeply.") from None
