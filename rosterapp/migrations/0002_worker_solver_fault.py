from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rosterapp", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="workerheartbeat",
            name="solver_fault",
            field=models.TextField(blank=True, default=""),
        ),
    ]
