"""Inserts many rows in plain SQL. `bulk_create` would be most of a large import's time."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, cast

from django.db import connection
from django.db.models import Field, JSONField, Model

from inventory.models.fields import TranslatableJSONField
from inventory.text import to_stored


def insert(model: type[Model], names: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Insert rows of values for the named fields: numbers, strings, bytes or JSON."""
    if not rows:
        return
    fields = [cast("Field[Any, Any]", model._meta.get_field(name)) for name in names]
    if texts := {at for at, field in enumerate(fields) if isinstance(field, TranslatableJSONField)}:
        rows = [[to_stored(v) if at in texts else v for at, v in enumerate(row)] for row in rows]
    columns = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    target = f"{model._meta.db_table} ({columns})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN (FORMAT BINARY)") as copy:
                copy.set_types([str(f.db_type(connection)).partition("(")[0] for f in fields])
                for row in rows:
                    copy.write_row(row)
            return
        if as_json := {at for at, field in enumerate(fields) if isinstance(field, JSONField)}:
            rows = [[json.dumps(v) if at in as_json else v for at, v in enumerate(r)] for r in rows]
        cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(fields))})", rows)


def insert_all(model: type[Model], instances: Iterable[Model]) -> None:
    """Insert instances as `bulk_create` does, but without telling them their ids."""
    names = [f.attname for f in model._meta.fields if f is not model._meta.auto_field]
    insert(model, names, [[getattr(each, name) for name in names] for each in instances])
