"""Stores texts as their message and slots. Those stored so far stay, as plain JSON strings."""

import json

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from inventory.models.fields import TranslatableJSONField, TranslatableTextField
from inventory.text import TextDecoder

TEXT_COLUMNS = {
    "acceptance": "message",
    "changeset": "summary",
    "job": "failure",
    "thread": "label",
}
JSON_COLUMNS = {
    "job": "result",
    "resultblock": "findings",
    "sectorfindings": "findings",
    "uncertaintyrun": "result",
    "upload": "preview",
}


def quote_as_json(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    quoted = "to_json({})::text" if editor.connection.vendor == "postgresql" else "json_quote({})"
    for model, column in TEXT_COLUMNS.items():
        editor.execute(f"UPDATE inventory_{model} SET {column} = {quoted.format(column)}")
    # Postgres alters no table that has checks of foreign keys waiting.
    editor.connection.check_constraints([f"inventory_{model}" for model in TEXT_COLUMNS])


def put_into_english(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    for model, column in TEXT_COLUMNS.items():
        rows = apps.get_model("inventory", model).objects
        for pk, stored in rows.values_list("pk", column):
            english = json.loads(stored, cls=TextDecoder)
            rows.filter(pk=pk).update(**{column: english[:400] if column == "summary" else english})
    for model, column in JSON_COLUMNS.items():
        rows = apps.get_model("inventory", model).objects
        for pk, stored in rows.values_list("pk", column):
            rows.filter(pk=pk).update(**{column: json.loads(json.dumps(stored), cls=TextDecoder)})
    editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [("inventory", "0006_uncompressed_results")]

    operations = [
        # The quotes can take a summary past its 400 characters.
        migrations.AlterField("changeset", "summary", models.TextField()),
        migrations.RunPython(quote_as_json, put_into_english),
        migrations.AlterField("acceptance", "message", TranslatableTextField()),
        migrations.AlterField("changeset", "summary", TranslatableTextField()),
        migrations.AlterField("job", "failure", TranslatableTextField(blank=True, default=str)),
        migrations.AlterField("thread", "label", TranslatableTextField()),
        migrations.AlterField("job", "result", TranslatableJSONField(default=dict)),
        migrations.AlterField("resultblock", "findings", TranslatableJSONField(default=list)),
        migrations.AlterField("sectorfindings", "findings", TranslatableJSONField(default=list)),
        migrations.AlterField("uncertaintyrun", "result", TranslatableJSONField(default=dict)),
        migrations.AlterField("upload", "preview", TranslatableJSONField(default=dict)),
    ]
