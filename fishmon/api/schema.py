"""What the OpenAPI document says about every operation."""

from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema

_ALWAYS = {
    "400": "The input was refused. The body gives the reason, under `detail` or a field's name.",
    "401": "The token is missing, wrong or revoked.",
    "403": "The caller's role does not allow this.",
    "404": "There is no such record or page, or the caller may not see it.",
    "429": "Too many requests. `Retry-After` gives the seconds to wait.",
}
_ON_WRITING = {
    "409": "Someone else changed the record first.",
    "413": "The body is too large.",
    "415": "The body is not JSON.",
}


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "fishmon.api.authentication.BearerToken"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            refusals = _ALWAYS if self.method == "GET" else _ALWAYS | _ON_WRITING
            for code, meaning in refusals.items():
                operation["responses"].setdefault(code, {"description": meaning})
        return operation
