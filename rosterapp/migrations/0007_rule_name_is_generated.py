from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rosterapp", "0006_earlier_shift_times"),
    ]

    operations = [
        migrations.AddField(
            model_name="rulesetting",
            name="name_is_generated",
            field=models.BooleanField(editable=False, null=True),
        ),
    ]
