from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from fishmon.registry.models import Authority, Fishery


class RecipientForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)
    authority = forms.ModelChoiceField(
        Authority.objects.none(), label=_("Edition"), empty_label=_("Joint edition"), required=False
    )

    def __init__(self, fishery: Fishery, data: Any = None) -> None:
        super().__init__(data)
        self.fields["authority"].queryset = fishery.authorities.all()  # type: ignore[attr-defined]


class RevisionForm(forms.Form):
    reason = forms.CharField(
        label=_("Why is a revision needed?"),
        help_text=_("Every reader will see this, so name no vessel or operator."),
        max_length=300,
        widget=forms.Textarea,
        error_messages={"required": _("Say why this revision is needed.")},
    )
