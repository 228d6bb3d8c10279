from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.models import Role, User
from fishmon.registry.models import Authority, Fishery

_AS_TYPED = {"autocapitalize": "none", "autocorrect": "off", "spellcheck": "false"}


def _password(label: Any, autocomplete: str, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(
        label=label, help_text=help_text, strip=False, max_length=256, widget=widget
    )


class SignInForm(AuthenticationForm):
    username = forms.CharField(
        label=_("Phone number or user name"),
        max_length=150,
        widget=forms.TextInput({"autocomplete": "username", **_AS_TYPED}),
    )
    password = _password(_("Password"), "current-password")
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("That phone number or user name does not go with that password."),
    }


class NewPasswordForm(forms.Form):
    password = _password(
        _("New password"),
        "new-password",
        _("At least 8 characters, and not only numbers. Three short words are good."),
    )
    again = _password(_("New password again"), "new-password")

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        self.user = user

    def clean_password(self) -> str:
        password_validation.validate_password(self.cleaned_data["password"], self.user)
        return self.cleaned_data["password"]

    def clean_again(self) -> str:
        again = self.cleaned_data["again"]
        if self.cleaned_data.get("password", again) != again:
            raise forms.ValidationError(_("Type the same password twice."))
        return again


class ChangePasswordForm(NewPasswordForm):
    current = _password(_("Current password"), "current-password")
    field_order = ["current", "password", "again"]


class InviteForm(forms.Form):
    sign_in_as = forms.CharField(
        label=_("Phone number or user name"),
        help_text=_("What they will sign in with. Give a number with its country code."),
        max_length=150,
        widget=forms.TextInput({"autocomplete": "off", **_AS_TYPED}),
    )
    name = forms.CharField(label=_("Name (optional)"), max_length=150, required=False)


class InviteStaffForm(InviteForm):
    role = forms.ChoiceField(
        label=_("Role"), choices=[choice for choice in Role.choices if choice[0] != Role.FISHER]
    )
    authority = forms.ModelChoiceField(
        Authority.objects.none(),
        label=_("Authority"),
        help_text=_("An officer must have one, and sees only its vessels."),
        empty_label=_("The whole fishery"),
        required=False,
    )

    def __init__(self, fishery: Fishery, *args: Any) -> None:
        super().__init__(*args)
        self.fields["authority"].queryset = fishery.authorities.all()  # type: ignore[attr-defined]
