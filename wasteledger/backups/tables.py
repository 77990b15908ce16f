"""Any table as lines of JSON, which are the same from SQLite and from Postgres."""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date, time
from itertools import islice
from typing import IO, Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

from wasteledger.backups.manifest import Migration, Table

Model = type[models.Model]

# A session is signed with the secret key, which stays with its installation.
LEFT_OUT = {"django_session"}
_AS_THEY_ARE = (
    models.BooleanField,
    models.CharField,
    models.FloatField,
    models.IntegerField,
    models.TextField,
)


def models_at(migrations: Collection[Migration]) -> dict[str, Model]:
    """The tables as these migrations leave them, whatever the models have since become."""
    state = MigrationLoader(None).project_state(list(migrations))
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.db_table not in LEFT_OUT
    }


def file_names(model: Model) -> Iterator[str]:
    for field in _fields(model).values():
        if isinstance(field, models.FileField):
            yield from filter(None, model._base_manager.values_list(field.attname, flat=True))


def dump(model: Model, lines: IO[bytes]) -> Table:
    fields = _fields(model)
    rows = model._base_manager.order_by("pk").values_list(*map(_as_stored, fields.values()))
    encode = json.JSONEncoder(default=_as_text, separators=(",", ":")).encode
    count, size = 0, _rows_at_once(model)
    for batch in _batches(rows.iterator(size), size):
        lines.write("".join(f"{encode(row)}\n" for row in batch).encode())
        count += len(batch)
    return Table(model._meta.db_table, list(fields), count)


def load(model: Model, columns: Sequence[str], lines: Iterable[bytes]) -> int:
    """Insert the rows in plain SQL, because saving a model would stamp it with the time."""
    readers = [_reader(_fields(model)[column]) for column in columns]
    rows = (
        [read(value) if read else value for read, value in zip(readers, row, strict=True)]
        for row in map(json.loads, lines)
    )
    quote = connection.ops.quote_name
    into = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {into} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(columns))
            for batch in _batches(rows, _rows_at_once(model)):
                cursor.executemany(f"INSERT INTO {into} VALUES ({marks})", batch)
    return model._base_manager.count()


def _fields(model: Model) -> dict[str, "models.Field[Any, Any]"]:
    fields = model._meta.local_concrete_fields
    return {str(field.column): field for field in fields if not field.generated}


def _as_stored(field: "models.Field[Any, Any]") -> "str | models.Expression":
    """Select a column past its decoder, which would turn a stored message into its English."""
    if isinstance(field, models.JSONField) and field.decoder:
        return models.ExpressionWrapper(models.F(field.attname), models.JSONField())
    return field.attname


def _rows_at_once(model: Model) -> int:
    large = models.BinaryField | models.JSONField
    return 20 if any(isinstance(field, large) for field in _fields(model).values()) else 5000


def _batches(rows: Iterator[Any], size: int) -> Iterator[list[Any]]:
    while batch := list(islice(rows, size)):
        yield batch


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    # Django's own encoder would drop the microseconds.
    return value.isoformat() if isinstance(value, date | time) else str(value)


def _reader(field: "models.Field[Any, Any]") -> Callable[[Any], Any] | None:
    """From a value in a line to what the database takes; None where they are the same."""
    if isinstance(field, models.ForeignKey):
        return _reader(field.target_field)
    if isinstance(field, _AS_THEY_ARE):
        return None
    if isinstance(field, models.JSONField):
        return lambda value: None if value is None and field.null else json.dumps(value)
    if isinstance(field, models.BinaryField):
        return lambda value: None if value is None else b64decode(value, validate=True)
    return lambda value: field.get_db_prep_save(field.to_python(value), connection)
