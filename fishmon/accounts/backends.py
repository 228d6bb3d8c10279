from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.db.models import Q
from django.http import HttpRequest

from fishmon.accounts.models import User


class PhoneOrUsernameBackend(ModelBackend):
    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> User | None:
        if not username:
            return None
        user = User.objects.filter(Q(username__iexact=username) | Q(phone=username)).first()
        return super().authenticate(request, user.username if user else username, password)
