"""Making the editions of a run."""

import os
from pathlib import Path

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import IntegrityError, transaction

from assessments.bulletins.models import Bulletin, file_name
from assessments.indicators.models import Run
from fishmon.accounts.access import Permission, require
from fishmon.accounts.actors import Actor
from fishmon.core import audit
from fishmon.registry.models import Authority


def editions_of(run: Run) -> list[Authority | None]:
    """The joint edition, and one for each authority where there are several."""
    codes = [authority["code"] for authority in run.results["fishery"]["authorities"]]
    return [None, *(run.fishery.authorities.filter(code__in=codes) if len(codes) > 1 else ())]


def draft(run: Run, authority: Authority | None = None) -> tuple[Bulletin, bytes]:
    """An unsaved edition and its PDF. The run may be unsaved too, for a preview."""
    from assessments.bulletins.document import advice_text, compose
    from assessments.bulletins.edition import Edition
    from assessments.bulletins.pdf import render_pdf

    edition = Edition(run, authority.code if authority else "")
    document = compose(edition)
    bulletin = Bulletin(
        run=run, authority=authority, title=edition.title[:500], advice_text=advice_text(document)
    )
    return bulletin, render_pdf(document)


def publish(*, actor: Actor, run: Run) -> list[Bulletin]:
    """Every edition of the run, making those that do not exist yet."""
    require(actor, Permission.ISSUE_BULLETINS, run.fishery)
    return [_published(actor, run, authority) for authority in editions_of(run)]


def _published(actor: Actor, run: Run, authority: Authority | None) -> Bulletin:
    stored = Bulletin.objects.filter(run=run, authority=authority)
    if existing := stored.first():
        if not default_storage.exists(existing.pdf.name or ""):
            existing.pdf = _store(run, authority, draft(run, authority)[1])
            existing.save(update_fields=["pdf"])
        return existing
    bulletin, content = draft(run, authority)
    bulletin.pdf = name = _store(run, authority, content)
    try:
        with transaction.atomic():
            bulletin.save()
            audit.record(
                actor=actor, action="bulletin.published", subject=bulletin, fishery=run.fishery
            )
    except IntegrityError:  # another worker was quicker
        default_storage.delete(name)
        return stored.get()
    return bulletin


def _store(run: Run, authority: Authority | None, content: bytes) -> str:
    wanted = f"bulletins/{run.fishery.slug}/{file_name(run, authority)}"
    name = default_storage.save(wanted, ContentFile(content))
    # On disk before its row is, so that a power cut cannot leave a row with an empty file.
    with Path(default_storage.path(name)).open("r+b") as file:
        os.fsync(file.fileno())
    return name
