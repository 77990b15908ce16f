"""docker-compose.yml, as far as it can be checked with no Docker engine."""

import json
import os
import subprocess
import sys
from pathlib import Path

import yaml

from tests.support.processes import wait_until
from wasteledger.cli import build_parser

ROOT = Path(__file__).resolve().parents[2]
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]


def is_healthy(service, site):
    """Run the service's own health check against a site of processes."""
    kind, *command = SERVICES[service]["healthcheck"]["test"]
    command = [part.replace("http://127.0.0.1:8000", site.url) for part in command]
    if kind == "CMD-SHELL":
        command = ["sh", "-c", command[0].replace("$$", "$")]
    env = site.env | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{site.env['PATH']}"}
    return subprocess.run(command, env=env, cwd=site.folder, timeout=90).returncode == 0


def test_the_services_are_wired_together():
    assert SERVICES.keys() == {"web", "worker", "postgres", "redis"}
    for service in SERVICES.values():
        assert service["healthcheck"]["test"]
        assert service.get("depends_on", {}).keys() <= SERVICES.keys()
        assert all(use.split(":")[0] in COMPOSE["volumes"] for use in service.get("volumes", []))
    for shared in ("environment", "volumes"):
        assert SERVICES["web"][shared] == SERVICES["worker"][shared]


def test_the_containers_commands_are_ours():
    default = json.loads((ROOT / "Dockerfile").read_text().rpartition("\nCMD ")[2])
    for program, *arguments in (default, SERVICES["web"]["command"], SERVICES["worker"]["command"]):
        assert program == "wasteledger"
        assert build_parser().parse_args(arguments).run.__module__.endswith(arguments[0])


def test_the_health_checks_tell_the_living_from_the_dead(postgres_site):
    site = postgres_site
    assert not list(site.data_dir.glob("*.sqlite3"))
    assert is_healthy("web", site)

    site.redis.restart()
    wait_until(lambda: is_healthy("worker", site), "the worker to find Redis again")

    site.worker.kill()
    site.web.kill()
    assert not is_healthy("web", site)
    assert not is_healthy("worker", site)
