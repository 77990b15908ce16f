"""What the settings read from outside the code: the environment and the data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def flag(name: str) -> bool:
    return text(name).lower() in {"1", "true", "yes", "on"}


def names(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def data_dir() -> Path:
    folder = Path(text("WASTELEDGER_DATA") or user_data_path("wasteledger", appauthor=False))
    folder = folder.expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be made ({error.strerror}). "
            "Set WASTELEDGER_DATA to a folder that you can write to."
        ) from error
    return folder


def stored_secret_key(folder: Path) -> str:
    """The installation's key, made on first use. Processes that start together agree on it."""
    path = folder / "secret-key"
    if not path.exists():
        # A link appears whole, and fails if another process was first. The draft's mode is 0600.
        with tempfile.NamedTemporaryFile("w", dir=folder, prefix=".secret-key-") as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()


def public_url() -> str:
    """The address that people type, without a final slash; empty when it is not set."""
    url = text("WASTELEDGER_URL").rstrip("/")
    parts = urlsplit(url)
    if url and (parts.scheme not in {"http", "https"} or not parts.hostname or parts.path):
        raise ImproperlyConfigured(
            f"WASTELEDGER_URL is {url}, but must be an address with no path, "
            "such as https://waste.example.org."
        )
    return url


def database(folder: Path) -> dict[str, Any]:
    config: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(folder / "wasteledger.sqlite3"),
    }
    if url := text("DATABASE_URL"):
        try:
            config = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
        except ValueError as error:
            raise ImproperlyConfigured(
                "DATABASE_URL must look like postgres://user:password@host:5432/name."
            ) from error
    if config["ENGINE"].endswith("sqlite3"):
        # IMMEDIATE makes a writer wait its turn, where a deferred one would fail with "locked".
        defaults = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        }
    else:
        # Without keepalives, a query to a server that has lost power waits for two hours.
        defaults = {"connect_timeout": 10, "keepalives_idle": 30, "keepalives_interval": 5}
    config["OPTIONS"] = defaults | config.get("OPTIONS", {})
    return config


def mail_server() -> dict[str, Any]:
    """The parts of EMAIL_URL; `host` is empty when there is no mail server."""
    url = text("EMAIL_URL")
    parts = urlsplit(url)
    ports = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
    if url and (parts.scheme not in ports or not parts.hostname):
        raise ImproperlyConfigured(
            "EMAIL_URL must look like smtp+tls://user:password@host:587 (or smtp://, smtps://)."
        )
    return {
        "host": parts.hostname or "",
        "port": parts.port or ports.get(parts.scheme, 25),
        "user": unquote(parts.username or ""),
        "password": unquote(parts.password or ""),
        "scheme": parts.scheme,
    }
