"""Runs the commands of docker-compose.yml as plain processes on loopback, with no Docker."""

import os
import re
import secrets
import socket
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self
from urllib.parse import urlsplit

import yaml

COMPOSE_FILE = Path(__file__).resolve().parent.parent / "docker-compose.yml"
PUBLIC_URL = "https://roster.hospital.example"


def read_services(variables: dict[str, str]) -> dict[str, Any]:
    """With `${NAME:-default}` and `${NAME:?message}` filled in. A required one that is missing is a KeyError."""

    def value(match: re.Match[str]) -> str:
        return variables[match[1]] if match[2] == "?" else variables.get(match[1], match[3])

    def filled(part: Any) -> Any:
        if isinstance(part, dict):
            return {key: filled(each) for key, each in part.items()}
        if isinstance(part, list):
            return [filled(each) for each in part]
        return re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, part) if isinstance(part, str) else part

    return filled(yaml.safe_load(COMPOSE_FILE.read_bytes())["services"])


@dataclass
class Container:
    service: str
    folder: Path
    process: "subprocess.Popen[bytes]"

    @property
    def log(self) -> str:
        return (self.folder / "log").read_text(encoding="utf-8", errors="replace")


class Stack:
    """Only addresses and folders differ from the file. `environment` must put `rosterapp` and `python` on PATH."""

    def __init__(self, database_url: str, folder: Path, environment: dict[str, str]) -> None:
        database = urlsplit(database_url)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        required = {"POSTGRES_PASSWORD": database.password or "", "ROSTERAPP_SECRET_KEY": secrets.token_hex(32)}
        self._services = read_services(required | {"ROSTERAPP_URL": PUBLIC_URL})
        self._moved = {
            "db:5432/rosterapp": f"127.0.0.1:{database.port}{database.path}",
            "=5432": f"={database.port}",
            "0.0.0.0": "127.0.0.1",
            "8000": str(self.port),
        }
        self._folder, self._environment = folder, environment
        self.containers: list[Container] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for container in self.containers:
            container.process.kill()
            container.process.wait()

    def start(self, service: str, *more: str) -> Container:
        folder = self._folder / f"{service}-{len(self.containers)}"
        folder.mkdir()
        command = [*map(self._here, self._services[service]["command"]), *more]
        with (folder / "log").open("wb") as log:
            process = subprocess.Popen(command, stdout=log, stderr=log, **self._inside(service, folder))
        self.containers.append(Container(service, folder, process))
        return self.containers[-1]

    def run(self, service: str, *command: str, folder: Path | None = None) -> "subprocess.CompletedProcess[str]":
        inside = self._inside(service, folder or self._folder)
        return subprocess.run(command, capture_output=True, text=True, timeout=120, **inside)

    def passes_check(self, service: str, folder: Path | None = None) -> bool:
        kind, *command = map(self._here, self._services[service]["healthcheck"]["test"])
        shell = ["sh", "-c"] if kind == "CMD-SHELL" else []
        return self.run(service, *shell, *command, folder=folder).returncode == 0

    def is_healthy(self, container: Container) -> bool:
        assert container.process.poll() is None, container.log
        healthy = self.passes_check(container.service, container.folder)
        if not healthy:
            # Each check is a process, which would take the processor from the one that is starting.
            time.sleep(0.5)
        return healthy

    def _here(self, text: str) -> str:
        return re.sub("|".join(map(re.escape, self._moved)), lambda match: self._moved[match[0]], text)

    def _inside(self, service: str, folder: Path) -> dict[str, Any]:
        own = {"ROSTERAPP_DATA_DIR": os.fspath(self._folder / service), **self._services[service]["environment"]}
        if "DATABASE_URL" in own:
            own["DATABASE_URL"] = self._here(own["DATABASE_URL"])
        return {"cwd": folder, "env": self._environment | own, "stdin": subprocess.DEVNULL}
