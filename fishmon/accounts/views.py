"""A person's own pages: signing in and out, their password, and their language."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import authenticate, login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from fishmon.accounts.decorators import SignedInRequest
from fishmon.accounts.forms import ChangePasswordForm, NewPasswordForm, SignInForm
from fishmon.accounts.links import change_password, find_link, use_link
from fishmon.accounts.models import User
from fishmon.core.errors import Refused

_YEAR = 365 * 24 * 3600


def _in_language(response: HttpResponse, language: str) -> HttpResponse:
    if language:
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, max_age=_YEAR, samesite="Lax")
    return response


class SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def form_valid(self, form: Any) -> HttpResponse:
        return _in_language(super().form_valid(form), form.get_user().language)


@method_decorator(login_not_required, name="dispatch")
class SignOut(LogoutView):
    """Open to all, so that signing out of an expired session does not ask for a sign-in."""


@login_not_required
@never_cache
@sensitive_post_parameters()
def welcome(request: HttpRequest, secret: str) -> HttpResponse:
    """Opening the link does not use it up, since messaging apps open links to preview them."""
    link = find_link(secret)
    if link is None:
        return render(request, "accounts/link_expired.html", status=404)
    form = NewPasswordForm(link.user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            user = use_link(secret=secret, password=form.cleaned_data["password"])
        except Refused:
            return render(request, "accounts/link_expired.html", status=404)
        login(request, user, backend="fishmon.accounts.backends.PhoneOrUsernameBackend")
        return _in_language(redirect(settings.LOGIN_REDIRECT_URL), user.language)
    return render(request, "accounts/welcome.html", {"form": form, "account": link.user})


@never_cache
@sensitive_post_parameters()
def account(request: SignedInRequest) -> HttpResponse:
    user = request.user
    form = ChangePasswordForm(user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        # Through the backends, so that guessing here is throttled as it is at sign-in.
        if authenticate(request, username=user.username, password=form.data["current"]) == user:
            change_password(actor=user, password=form.cleaned_data["password"])
            update_session_auth_hash(request, user)
            messages.success(request, _("Your password is changed."))
            return redirect("accounts:account")
        form.add_error("current", _("That is not your current password."))
    roles = user.memberships.select_related("fishery", "authority", "operator")
    return render(request, "accounts/account.html", {"form": form, "roles": roles})


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen, back = request.POST.get("language", ""), request.POST.get("next", "")
    response = redirect(back if _is_local(back) else settings.LOGIN_REDIRECT_URL)
    if chosen not in dict(settings.LANGUAGES):
        return response
    if request.user.is_authenticated:
        User.objects.filter(pk=request.user.pk).update(language=chosen)
    return _in_language(response, chosen)


def _is_local(path: str) -> bool:
    return path.startswith("/") and url_has_allowed_host_and_scheme(path, allowed_hosts=None)
