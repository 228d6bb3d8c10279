import email
import email.policy
from datetime import timedelta
from io import StringIO

import pytest
import time_machine
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from fishmon.jobs.due import do_due, find_due
from fishmon.jobs.mail.outbox import queue_mail
from fishmon.jobs.models import Mail
from tests.support.smtp import text_of

pytestmark = pytest.mark.django_db


def write(to, **options):
    defaults = {"kind": "trial", "subject": "News", "body": "Text", "fishery": None}
    return queue_mail(to=to, **defaults | options)


def states():
    return list(Mail.objects.order_by("pk").values_list("state", flat=True))


def test_a_message_arrives_with_its_text_attachment_and_stored_id(smtp):
    name = default_storage.save("a.pdf", ContentFile(b"%PDF-1.7 \xff"))
    mail = write("a@example.org", body="Pescaria ≥ 3", attachment=name, attachment_name="b.pdf")
    do_due()
    do_due(retry_now=True)
    [message] = smtp.received
    [attached] = message.iter_attachments()
    assert (message["Message-ID"], text_of(message)) == (mail.message_id, "Pescaria ≥ 3")
    assert (attached.get_filename(), attached.get_content_type()) == ("b.pdf", "application/pdf")
    assert attached.get_content() == b"%PDF-1.7 \xff"


def test_a_line_break_in_a_subject_adds_no_header(smtp):
    write("a@example.org", subject="Lake\r\nBcc: other@example.org")
    do_due()
    assert (smtp.received[0]["Subject"], smtp.received[0]["Bcc"]) == (
        "Lake Bcc: other@example.org",
        None,
    )


def test_an_outage_leaves_mail_pending_until_its_wait_is_over_or_skipped(smtp):
    smtp.stop()
    for name in "ab":
        write(f"{name}@example.org")
    warnings = StringIO()
    call_command("due", stdout=StringIO(), stderr=warnings)
    assert "a@example.org, b@example.org is pending" in warnings.getvalue()
    assert f"127.0.0.1:{smtp.port}" in warnings.getvalue()
    smtp.start()
    do_due()
    assert (states(), smtp.received) == (["pending", "pending"], [])
    call_command("due", "--retry-now", stdout=StringIO())
    assert [message["To"] for message in smtp.received] == ["a@example.org", "b@example.org"]


@pytest.mark.parametrize(
    ("reply", "state"),
    [
        ("550 No such user", "failed"),
        ("451 Greylisted", "pending"),
        ("421 Closing", "pending"),
        ("530 Authentication required", "pending"),
    ],
)
def test_trouble_with_one_address_does_not_stop_the_next(smtp, reply, state):
    smtp.replies["a@example.org"] = reply
    first, _ = write("a@example.org"), write("b@example.org")
    do_due()
    first.refresh_from_db()
    assert states() == [state, "done"]
    assert reply in first.last_error


def test_a_lost_attachment_holds_back_only_its_own_message(smtp):
    write("a@example.org", attachment="gone.pdf", attachment_name="gone.pdf")
    write("b@example.org")
    do_due()
    assert states() == ["pending", "done"]


def test_mail_that_is_out_of_date_is_cancelled(smtp):
    write("a@example.org", expires_at=timezone.now() - timedelta(seconds=1))
    do_due(retry_now=True)
    assert (states(), smtp.received) == (["cancelled"], [])


def test_with_no_server_mail_goes_to_the_folder_and_the_page_says_so(
    small, cast, client, settings, tmp_path
):
    settings.EMAIL_BACKEND = "fishmon.jobs.mail.folder.FolderBackend"
    settings.MAIL_DIR = tmp_path / "mail"
    write("a@example.org", subject="../../News", fishery=small)
    do_due()
    [file] = settings.MAIL_DIR.iterdir()
    message = email.message_from_bytes(file.read_bytes(), policy=email.policy.default)
    assert (file.suffix, message["To"]) == (".eml", "a@example.org")
    client.force_login(cast.administrator)
    page = client.get(reverse("jobs:deliveries", args=[small.slug])).text
    assert "Saved, not sent" in page and "No mail server is set" in page


def test_administrators_hear_once_of_a_refusal_and_can_retry_it(smtp, small, cast, client):
    for user in (cast.administrator, cast.manager):
        user.email = f"{user.username}@example.org"
        user.save()
    smtp.replies["a@example.org"] = "550 <b>No such user</b>"
    refused = write("a@example.org", fishery=small)
    for hours in range(3):
        with time_machine.travel(timezone.now() + timedelta(hours=hours)):
            do_due()
    [alert] = smtp.received
    assert alert["To"] == "administrator@example.org"
    assert "a@example.org" in text_of(alert) and "550 <b>No such user</b>" in text_of(alert)

    client.force_login(cast.administrator)
    page = client.get(reverse("jobs:deliveries", args=[small.slug]) + "?problems")
    assert "550 &lt;b&gt;No such user" in page.text
    assert page.context["stuck_work"]["mail"] == 1
    smtp.replies.clear()
    client.post(reverse("jobs:delivery", args=[small.slug, refused.pk]))
    do_due()
    assert [message["Message-ID"] for message in smtp.to("a@example.org")] == [refused.message_id]


def test_mail_that_is_given_up_is_never_sent(smtp, small, cast, client):
    smtp.replies["a@example.org"] = "451 Later"
    mail = write("a@example.org", fishery=small)
    do_due()
    client.force_login(cast.administrator)
    client.post(reverse("jobs:delivery", args=[small.slug, mail.pk]), {"give_up": ""})
    smtp.replies.clear()
    do_due(retry_now=True)
    assert (states(), smtp.received) == (["cancelled"], [])


def test_healthz_says_how_long_ago_the_scheduler_ran(client):
    assert client.get("/healthz").json()["scheduler"] == "never"
    with time_machine.travel("2025-06-01 12:00+00:00", tick=False) as clock:
        find_due()
        clock.shift(30)
        answer = client.get("/healthz?strict")
        expected = {"database": "ok", "scheduler": "ok", "scheduler_seconds_ago": 30}
        assert (answer.status_code, answer.json()) == (200, expected)
        clock.shift(3600)
        assert client.get("/healthz").json()["scheduler"] == "late"
        assert [client.get(url).status_code for url in ("/healthz", "/healthz?strict")] == [
            200,
            503,
        ]
