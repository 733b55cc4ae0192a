import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("rosterapp", "0002_worker_solver_fault"),
    ]

    operations = [
        migrations.AddField(
            model_name="event",
            name="action",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="event",
            name="nurse",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="rosterapp.nurse",
            ),
        ),
        migrations.AddField(
            model_name="event",
            name="values",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="leavetype",
            name="purpose",
            field=models.CharField(
                blank=True,
                choices=[
                    ("annual", "Annual leave"),
                    ("sick", "Sick leave"),
                    ("maternity", "Maternity leave"),
                    ("study", "Study leave"),
                    ("unpaid", "Unpaid leave"),
                    ("paid", "Paid leave"),
                ],
                max_length=16,
            ),
        ),
        migrations.AddField(
            model_name="nurse",
            name="former_names",
            field=models.JSONField(blank=True, default=list, editable=False),
        ),
    ]
