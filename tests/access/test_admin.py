from django.contrib import admin
from django.test import Client

from fishmon.api.tokens import create_token
from fishmon.core import audit
from fishmon.core.models import AuditEntry
from fishmon.returns.actions import query_return
from tests.support.filing import file_return

LOG = "/admin/core/auditentry/"


def act(client, page, action, record):
    return client.post(f"/admin/{page}/", {"action": action, "_selected_action": record.pk})


def test_the_log_says_who_queried_a_return_but_not_its_figures(small, cast, client):
    stored = file_return(small, "N-001", [7649])
    query_return(actor=cast.north_officer, monthly_return=stored, edit_count=1, question="7649 kg?")
    client.force_login(cast.superuser)
    page = client.get(f"{LOG}{audit.history(stored).last().pk}/change/").text
    assert "return.queried by north_officer" in page
    assert "7649" not in page
    assert not client.get(LOG, {"q": "7649"}).context["cl"].result_count
    for guess in ("reason__contains", "details__icontains", "actor__password__startswith"):
        assert client.get(LOG, {guess: "7649"}).status_code == 400


def test_nothing_can_be_added_edited_or_deleted(cast, client, rf):
    request = rf.get("/")
    request.user = cast.superuser
    for page in admin.site._registry.values():
        assert not page.has_add_permission(request)
        assert not page.has_change_permission(request)
        assert "delete_selected" not in page.get_actions(request)
    client.force_login(cast.superuser)
    assert client.post(f"/admin/accounts/user/{cast.manager.pk}/change/").status_code == 403


def test_closing_an_account_ends_its_session_and_is_audited(cast, client):
    fisher = Client()
    fisher.force_login(cast.fisher)
    client.force_login(cast.superuser)
    for user in (cast.fisher, cast.superuser):
        act(client, "accounts/user", "close", user)
    assert fisher.get("/").url.startswith("/sign-in/")
    assert AuditEntry.objects.get(action="account.closed").subject_id == str(cast.fisher.pk)


def test_revoking_someones_token_is_audited(cast, client):
    secret = create_token(actor=cast.fisher, name="Lost phone")
    client.force_login(cast.superuser)
    act(client, "api/token", "revoke", cast.fisher.api_tokens.get())
    assert (
        Client().get("/api/v1/", headers={"Authorization": f"Bearer {secret}"}).status_code == 401
    )
    assert AuditEntry.objects.get(action="token.revoked").actor == cast.superuser
