import io
import re
from datetime import timedelta

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from fishmon.accounts.actions import invite, remove_role
from fishmon.accounts.links import issue_link
from fishmon.accounts.models import SignInLink, User
from fishmon.core.errors import Refused
from tests.support.lake import add_licence

CHOSEN = {"password": "three short words", "again": "three short words"}


def invite_fisher(actor, fishery, operator="Operator 3", sign_in_as="+260970000003"):
    operator = fishery.operators.get(name=operator)
    return invite(
        actor=actor, fishery=fishery, role="fisher", operator=operator, sign_in_as=sign_in_as
    )


def test_an_officer_invites_a_fisher_whose_link_works_once(small, cast, client):
    client.force_login(cast.north_officer)
    operator = small.operators.get(name="Operator 3")
    page = client.post(
        f"/fisheries/small/operators/{operator.pk}/people/", {"sign_in_as": "+260 97 0000003"}
    )
    link = re.search(r"/welcome/(\w+)/", page.text)
    assert link[1] not in SignInLink.objects.get().secret_hash

    phone = Client()
    assert phone.get(link[0]).status_code == 200
    assert "too short" in phone.post(link[0], {"password": "abc", "again": "abc"}).text
    assert phone.post(link[0], CHOSEN).status_code == 302
    assert "Operator 3" in phone.get("/account/").text
    assert Client().post(link[0], CHOSEN).status_code == 404


def test_a_link_ends_with_time_or_with_a_newer_one(cast, client):
    old, new = (issue_link(actor=cast.north_officer, user=cast.fisher) for _ in range(2))
    assert [client.get(link).status_code for link in (old, new)] == [404, 200]
    with time_machine.travel(timezone.now() + timedelta(days=7, minutes=1)):
        assert client.get(new).status_code == 404


def test_a_link_is_no_way_to_a_role_that_its_issuer_could_not_grant(small, cast, client):
    earlier = issue_link(actor=cast.north_officer, user=cast.fisher)
    invite(actor=cast.administrator, fishery=small, role="manager", sign_in_as="fisher")
    assert client.get(earlier).status_code == 404
    for actor, user in [
        (cast.north_officer, cast.fisher),
        (cast.administrator, cast.fisher),
        (cast.administrator, cast.superuser),
        (cast.north_officer, cast.outsider),
        (cast.north_officer, cast.south_officer),
        (cast.administrator, cast.administrator),
    ]:
        with pytest.raises(PermissionDenied):
            issue_link(actor=actor, user=user)
    assert invite_fisher(cast.north_officer, small, sign_in_as="superuser").link == ""


def test_an_officer_cannot_open_a_door_to_the_other_shores_vessels(small, cast):
    add_licence(small, "S-009", "Operator 3", "South Bay", "A")
    for operator in ("Operator 3", "Operator 4"):
        with pytest.raises(PermissionDenied):
            invite_fisher(cast.north_officer, small, operator)


def test_a_role_never_goes_to_an_account_whose_number_is_only_alike(small, cast):
    invite_fisher(cast.north_officer, small)
    with pytest.raises(Refused, match="written another way"):
        invite_fisher(cast.south_officer, small, "Operator 4", "0970000003")


def test_one_authoritys_administrator_grants_roles_only_there(small, cast):
    north, south = small.authorities.all()
    cast.administrator.memberships.update(authority=north)
    options = {"actor": cast.administrator, "fishery": small, "sign_in_as": "clerk"}
    assert invite(role="officer", authority=north, **options).link
    for scope in ({"role": "officer", "authority": south}, {"role": "administrator"}):
        with pytest.raises(PermissionDenied):
            invite(**scope, **options)


def test_an_administrator_removes_roles_but_not_their_own(cast):
    remove_role(actor=cast.administrator, membership=cast.manager.memberships.get())
    assert not cast.manager.memberships.exists()
    with pytest.raises(Refused):
        remove_role(actor=cast.administrator, membership=cast.administrator.memberships.get())


def printed_link(*arguments):
    out = io.StringIO()
    call_command(*arguments, stdout=out, stderr=io.StringIO())
    return re.fullmatch(r"http://[^/]+(/\S+)\n", out.getvalue())[1]


def test_the_command_makes_the_first_administrator_and_lets_them_back_in(db):
    for _ in range(2):
        assert Client().post(printed_link("administrator"), CHOSEN).status_code == 302
    assert User.objects.get().is_superuser


def test_the_command_line_invites_for_any_operator_and_promotes_nobody_by_accident(cast, client):
    options = ["invite", "skipper", "--fishery=small", "--role=fisher"]
    assert client.get(printed_link(*options, "--operator=operator 4")).status_code == 200
    with pytest.raises(CommandError, match="No operator has the name"):
        printed_link(*options, "--operator=Nobody")
    with pytest.raises(CommandError, match="ordinary account"):
        printed_link("administrator", "fisher")
