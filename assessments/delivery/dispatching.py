"""Handing a run's bulletins to the outbox, at once or after a sign-off."""

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.bulletins.publishing import publish
from assessments.delivery.models import Delivery, Dispatch
from assessments.indicators.models import Run
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor, user_of
from fishmon.core import audit
from fishmon.core.errors import Conflict
from fishmon.core.months import period_in_words
from fishmon.jobs.alerts import ALERT
from fishmon.jobs.mail.outbox import queue_mail
from fishmon.jobs.mail.people import holders_of, link
from fishmon.jobs.models import Mail
from fishmon.jobs.queue import nudge
from fishmon.registry.models import Fishery

BULLETIN = "bulletin"
SIGN_OFF = "sign-off"


def dispatch_bulletins(*, actor: Actor, run: Run) -> Dispatch:
    """Publish a run and queue its mail. A repeat reaches only recipients added since."""
    fishery = run.fishery
    require(actor, Permission.ISSUE_BULLETINS, fishery)
    publish(actor=actor, run=run)
    with transaction.atomic():
        dispatch, is_new = Dispatch.objects.select_for_update().get_or_create(run=run)
        if is_new:
            audit.record(actor=actor, action="bulletin.issued", subject=run, fishery=fishery)
            _report_failed_steps(run)
        if dispatch.released_at or not fishery.requires_sign_off:
            _release(dispatch)
        else:
            ask_for_sign_off(dispatch)
    return dispatch


def awaiting_sign_off(fishery: Fishery) -> QuerySet[Dispatch]:
    """A later revision of the same month takes the place of one that was still waiting."""
    later = Dispatch.objects.filter(
        run__fishery=fishery,
        run__month=OuterRef("run__month"),
        run__revision__gt=OuterRef("run__revision"),
    )
    waiting = Dispatch.objects.filter(~Exists(later), run__fishery=fishery, released_at=None)
    return waiting.order_by("run__month")


def sign_off(*, actor: Actor, dispatch: Dispatch) -> None:
    fishery = dispatch.run.fishery
    require(actor, Permission.SIGN_OFF, fishery)
    with transaction.atomic():
        dispatch = Dispatch.objects.select_for_update().get(pk=dispatch.pk)
        if dispatch.released_at:
            raise Conflict(_("This bulletin has been sent already."))
        if not awaiting_sign_off(fishery).filter(pk=dispatch.pk).exists():
            raise Conflict(_("A later revision has replaced this bulletin. Read that one first."))
        dispatch.signed_off_by = user_of(actor)
        _release(dispatch)
        audit.record(
            actor=actor, action="bulletin.signed_off", subject=dispatch.run, fishery=fishery
        )


def mail_of(run: Run) -> QuerySet[Mail]:
    return Mail.objects.filter(pk__in=Delivery.objects.filter(bulletin__run=run).values("mail"))


def ask_for_sign_off(dispatch: Dispatch) -> None:
    """Write to those who may sign, and again for each week that it waits."""
    run = dispatch.run
    week = max((timezone.now() - dispatch.requested_at).days // 7, 0)
    context = {"run": run, "week": week, "link": link("delivery:sign_offs", run.fishery.slug)}
    for address, user in holders_of(Permission.SIGN_OFF, run.fishery).items():
        queue_mail(
            kind=SIGN_OFF,
            key=f"{dispatch.pk}/{week}/{user.pk}",
            fishery=run.fishery,
            to=address,
            subject=f"{run.fishery}: please sign off the {period_in_words(run.period)} bulletin",
            body=render_to_string("delivery/sign_off.txt", context),
        )


def _report_failed_steps(run: Run) -> None:
    """The bulletin goes out without them, so nothing else would tell an administrator."""
    if not run.results["failures"]:
        return
    for address, user in holders_of(Permission.ADMINISTER, run.fishery).items():
        queue_mail(
            kind=ALERT,
            key=f"run/{run.pk}/{user.pk}",
            fishery=run.fishery,
            to=address,
            subject=f"{run.fishery}: part of the {period_in_words(run.period)} cycle failed",
            body=render_to_string("delivery/failed_steps.txt", {"run": run}),
        )


def _release(dispatch: Dispatch) -> None:
    run = dispatch.run
    dispatch.released_at = dispatch.released_at or timezone.now()
    dispatch.save()
    editions = {bulletin.authority_id: bulletin for bulletin in run.bulletins.all()}
    for recipient in run.fishery.recipients.filter(active=True):
        # A lone authority, or one added since the run, has no edition of its own.
        bulletin = editions.get(recipient.authority_id) or editions[None]
        context = {"bulletin": bulletin, "run": run, "link": link("core:fishery", run.fishery.slug)}
        mail = queue_mail(
            kind=BULLETIN,
            key=f"{bulletin.pk}/{recipient.pk}",
            fishery=run.fishery,
            to=recipient.email,
            subject=bulletin.title,
            body=render_to_string("delivery/bulletin.txt", context),
            attachment=bulletin.pdf.name or "",
            attachment_name=bulletin.file_name,
        )
        Delivery.objects.get_or_create(
            bulletin=bulletin, recipient=recipient, defaults={"mail": mail}
        )
    nudge()
