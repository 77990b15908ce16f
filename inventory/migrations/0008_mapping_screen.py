"""Adds remembered mappings, and the cells of a table that waits in the mapping screen."""

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_cache_table"),
        ("inventory", "0007_translatable_texts"),
    ]

    operations = [
        migrations.AddField(
            model_name="upload",
            name="batch",
            field=models.UUIDField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="upload",
            name="recalled",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.CreateModel(
            name="UploadSheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("encoding", models.TextField(blank=True)),
                ("rows", models.PositiveIntegerField()),
                ("columns", models.PositiveIntegerField()),
                ("whole", models.BooleanField()),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sheets",
                        to="inventory.upload",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="RememberedMapping",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("signature", models.TextField()),
                ("answers", models.JSONField()),
                ("filename", models.CharField(max_length=255)),
                ("used", models.DateTimeField(auto_now=True)),
                (
                    "organisation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="mappings",
                        to="accounts.organisation",
                    ),
                ),
            ],
            options={
                "ordering": ["-used", "-id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("organisation", "signature"), name="mapping_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="UploadTile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("top", models.PositiveIntegerField()),
                ("left", models.PositiveIntegerField()),
                ("cells", models.BinaryField()),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tiles",
                        to="inventory.uploadsheet",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("sheet", "left", "top"), name="upload_tile_once"
                    )
                ],
            },
        ),
    ]
