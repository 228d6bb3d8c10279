from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from fishmon.accounts.models import User
from fishmon.api.models import Token
from fishmon.api.tokens import find_token


class BearerToken(BaseAuthentication):
    """`Authorization: Bearer SECRET`. The word `Token`, which DRF clients send, works too."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() not in ("bearer", "token"):
            return None
        token = find_token(secret.strip())
        if token is None:
            raise AuthenticationFailed(_("The token is wrong, or has been revoked."))
        if token.read_only and request.method not in SAFE_METHODS:
            raise PermissionDenied(_("This token can only read."))
        # Only the date is kept, so that reading does not queue behind SQLite's one writer.
        if token.last_used_on != (today := timezone.now().date()):
            Token.objects.filter(pk=token.pk).update(last_used_on=today)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"
