"""What can be checked of the container set-up with no Docker engine."""

import re
import subprocess
import sys

from tests.processes.installation import COMPOSE, ROOT

SERVICES = COMPOSE["services"]


def schema_check(path):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    return subprocess.run([*command, path], capture_output=True, text=True)


def test_it_follows_the_compose_schema_and_a_misspelt_key_would_not(tmp_path):
    checked = schema_check(ROOT / "docker-compose.yml")
    assert checked.returncode == 0, checked.stdout
    misspelt = tmp_path / "docker-compose.yml"
    misspelt.write_text((ROOT / misspelt.name).read_text().replace("healthcheck", "health"))
    assert "'health'" in schema_check(misspelt).stdout


def test_every_lasting_service_has_a_health_check_and_restarts():
    lasting = {name: service for name, service in SERVICES.items() if name != "migrate"}
    assert set(lasting) == {"web", "worker", "beat", "postgres", "redis", "mail"}
    assert all(
        one["healthcheck"] and one["restart"] == "unless-stopped" for one in lasting.values()
    )
    assert [name for name, service in lasting.items() if "profiles" in service] == ["mail"]


def test_no_secret_has_a_default_and_no_port_is_open_to_the_network():
    text = (ROOT / "docker-compose.yml").read_text()
    assert set(re.findall(r"\$\{\w*(?:PASSWORD|SECRET)\w*(..)", text)) == {":?"}
    ports = [port for service in SERVICES.values() for port in service.get("ports", [])]
    assert ports and all(port.startswith("127.0.0.1:") for port in ports)


def test_the_image_runs_as_a_plain_user_and_copies_only_what_exists():
    dockerfile = (ROOT / "Dockerfile").read_text()
    assert re.findall(r"^USER (.*)", dockerfile, re.MULTILINE) == ["10001"]
    copies = re.findall(r"^COPY (?!--from)(.*) \S+$", dockerfile, re.MULTILINE)
    let_in = (ROOT / ".dockerignore").read_text().split()
    sources = " ".join(copies).split()
    assert sources and all((ROOT / one).exists() and f"!{one}" in let_in for one in sources)
