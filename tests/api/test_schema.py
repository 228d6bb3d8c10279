"""The OpenAPI document, and requests generated from it. `API_EXAMPLES=200` searches for longer."""

import os
from itertools import product

import pytest
import requests
import schemathesis
from django.core.files.base import ContentFile
from django.core.management import call_command
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.errors import FailureGroup
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from assessments.bulletins.models import Bulletin
from fishmon.accounts.models import Membership
from fishmon.api.tokens import create_token
from fishmon.api.urls import router
from tests.access.world import World

EXAMPLES = int(os.environ.get("API_EXAMPLES", 2))
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]
# Generated names never exist, so most requests would be turned away at the door without these.
REAL = {
    "fishery": "small",
    "slug": "small",
    "authority": "N",
    "area": "Ponta São João",
    "gear": "A",
    "species": "Kapenta",
    "operator": "Operator 1",
    "vessel": "N-001",
    "unit": None,
    "page": 1,
}


def made_real(value, real):
    if isinstance(value, list):
        return [made_real(one, real) for one in value]
    if isinstance(value, dict):
        return {key: real.get(key, made_real(one, real)) for key, one in value.items()}
    return value


def generate(operation):
    cases = []

    @settings(
        max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
    )
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]))
    def collect(case):
        cases.append(case)

    collect()
    return cases


def test_the_document_is_valid_and_describes_every_field(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "api.yaml")


@pytest.mark.postgresql_only  # which is the stricter about text and the size of numbers
def test_generated_requests_get_only_the_documented_answers(small, cast, live_server, settings):
    settings.API_REQUESTS_PER_MINUTE = 100_000
    world = World(small, cast, files=["registry", "review", "indicators"])
    Bulletin(run=world.run, title="March").pdf.save("march.pdf", ContentFile(b"%PDF"))
    Membership.objects.create(user=cast.north_officer, fishery=small, role="scientist")
    session, statuses, faults = requests.Session(), set(), {}
    session.trust_env = False  # no proxy: only the test server is ever called
    session.headers = {
        "Authorization": f"Bearer {create_token(actor=cast.north_officer, name='T')}"
    }
    schema = schemathesis.openapi.from_dict(session.get(f"{live_server}/api/v1/schema/").json())
    schema.config.update(base_url=live_server.url)
    schema.config.generation.update(with_security_parameters=False)

    ids = {}
    for prefix, _viewset, _name in router.registry:
        rows = session.get(f"{live_server}/api/v1/{prefix}/").json()["results"]
        ids[prefix] = rows[0].get("id", 1) if rows else 1
    operations = [result.ok() for result in schema.get_all_operations()]
    for operation in sorted(operations, key=lambda one: one.method == "delete"):
        real = REAL | {"id": ids[operation.path.split("/")[3]]}
        for case, names in product(generate(operation), ({}, real)):
            case.path_parameters = made_real(case.path_parameters, names)
            case.body, case.query = made_real(case.body, names), made_real(case.query, names)
            response = case.call(session=session, headers=dict(session.headers))
            statuses.add(response.status_code)
            try:
                case.validate_response(response, checks=CHECKS)
            except FailureGroup as failure:
                faults[operation.label] = failure.message
    assert not faults, "\n".join(f"{label}: {message}" for label, message in faults.items())
    assert {200, 201, 204, 400} <= statuses
