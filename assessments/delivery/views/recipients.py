from django.conf import settings
from django.contrib import messages
from django.db.models import OuterRef, Subquery
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.delivery.forms import RecipientForm
from assessments.delivery.models import Delivery
from assessments.delivery.recipients import add_recipient, stop_recipient
from assessments.delivery.views.issuing import schedule_context
from fishmon.accounts.access import Permission
from fishmon.accounts.decorators import SignedInRequest, fishery_view
from fishmon.core.errors import Refused
from fishmon.jobs.models import Mail
from fishmon.registry.models import Fishery


@fishery_view(Permission.ADMINISTER)
def recipients(request: SignedInRequest, fishery: Fishery) -> HttpResponse:
    form = RecipientForm(fishery, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            added = add_recipient(actor=request.user, fishery=fishery, **form.cleaned_data)
        except Refused as refusal:
            form.add_error("email", str(refusal))
        else:
            messages.success(request, _("%(email)s will get the next bulletin.") % {"email": added})
            return redirect(request.path)
    newest = Delivery.objects.filter(recipient=OuterRef("pk")).order_by("-pk").values("mail")[:1]
    listed = fishery.recipients.select_related("authority").annotate(newest=Subquery(newest))
    mail = Mail.objects.defer("body").in_bulk([one.newest for one in listed if one.newest])
    context = {
        "form": form,
        "rows": [(one, mail.get(one.newest)) for one in listed],
        "has_mail_server": bool(settings.EMAIL_URL),
        **schedule_context(fishery),
    }
    return render(request, "delivery/recipients.html", context)


@fishery_view(Permission.ADMINISTER)
@require_POST
def stop(request: SignedInRequest, fishery: Fishery, pk: int) -> HttpResponse:
    recipient = get_object_or_404(fishery.recipients, pk=pk)
    stop_recipient(actor=request.user, recipient=recipient)
    messages.success(request, _("%(email)s will get no more bulletins.") % {"email": recipient})
    return redirect("delivery:recipients", fishery.slug)
