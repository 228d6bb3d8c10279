from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest

from fishmon.accounts.models import User
from fishmon.accounts.phones import FEWEST_DIGITS, normalise_phone, same_number


def users_with_phone(typed: str) -> list[User]:
    """More than one only where two countries share a number and no country was typed."""
    phone = normalise_phone(typed)
    near = User.objects.filter(phone__endswith=phone[-FEWEST_DIGITS:]) if phone else ()
    return [user for user in near if same_number(phone, user.phone)]


def users_called(typed: str) -> list[User]:
    if "\x00" in typed:
        return []
    named = list(User.objects.filter(username__iexact=typed.strip()))
    return named + [user for user in users_with_phone(typed) if user not in named]


class PhoneOrUsernameBackend(ModelBackend):
    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> User | None:
        if not username or password is None:
            return None
        candidates = users_called(username)
        if not candidates:
            User().set_password(password)  # takes as long as a wrong password would
        for user in candidates:
            if user.check_password(password) and self.user_can_authenticate(user):
                return user
        return None
