"""The pages on which people manage their tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from fishmon.accounts.decorators import SignedInRequest
from fishmon.api.tokens import create_token, revoke_token
from fishmon.core.errors import Refused


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What is it for?"), max_length=100)
    read_only = forms.BooleanField(label=_("It can only read"), required=False, initial=True)


@never_cache
def tokens(request: SignedInRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST if request.method == "POST" else None), ""
    if form.is_valid():
        try:
            secret, form = create_token(actor=request.user, **form.cleaned_data), TokenForm()
        except Refused as refusal:
            form.add_error(None, str(refusal))
    live = request.user.api_tokens.filter(revoked_at=None)
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": live})


@require_POST
def revoke(request: SignedInRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens, pk=pk)
    revoke_token(actor=request.user, token=token)
    messages.success(request, _("“%(name)s” no longer works.") % {"name": token.name})
    return redirect("api:tokens")
