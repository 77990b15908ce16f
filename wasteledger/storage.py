"""Stored files reach the disk before the row that names them commits."""

import os
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage


def flush_to_disk(path: Path) -> None:
    """A file's content, or a folder's list of names."""
    folder = path.is_dir()
    if folder and os.name == "nt":
        return  # Windows cannot open a folder.
    descriptor = os.open(path, os.O_RDONLY if folder else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


class DurableStorage(FileSystemStorage):
    def save(self, *args: Any, **kwargs: Any) -> str:
        name = super().save(*args, **kwargs)
        path = Path(self.path(name))
        flush_to_disk(path)
        flush_to_disk(path.parent)
        return name
