from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inventory", "0008_mapping_screen"),
    ]

    operations = [
        migrations.AlterField(
            model_name="inventory",
            name="gwp_set",
            field=models.CharField(
                choices=[
                    ("SAR", "Second Assessment Report (SAR)"),
                    ("AR4", "Fourth Assessment Report (AR4)"),
                    ("AR5", "Fifth Assessment Report (AR5)"),
                    ("AR6", "Sixth Assessment Report (AR6)"),
                    ("AR6-non-fossil", "Sixth Assessment Report, with 27.0 for non-fossil methane"),
                ],
                default="AR5",
                max_length=20,
                verbose_name="GWP set",
            ),
        ),
    ]
