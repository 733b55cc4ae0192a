from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rosterapp", "0010_ideals_and_long_days"),
    ]

    operations = [
        migrations.AddField(
            model_name="nurse",
            name="off_on_holidays",
            field=models.BooleanField(default=False, verbose_name="off on public holidays"),
        ),
    ]
