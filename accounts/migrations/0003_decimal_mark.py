from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_cache_table"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="decimal_mark",
            field=models.CharField(
                blank=True,
                choices=[(".", "Point: 1,234.5"), (",", "Comma: 1 234,5")],
                db_default="",
                default="",
                max_length=1,
            ),
        ),
    ]
