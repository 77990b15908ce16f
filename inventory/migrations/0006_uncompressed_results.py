"""Postgres would try to compress each block of numbers, which is slow and saves next to nothing."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def store_as_they_are(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("ALTER TABLE inventory_resultblock ALTER numbers SET STORAGE EXTERNAL")


class Migration(migrations.Migration):
    dependencies = [("inventory", "0005_change_origins")]

    operations = [migrations.RunPython(store_as_they_are, migrations.RunPython.noop)]
