from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def count_sickness_as_the_shift(apps: Any, schema_editor: Any) -> None:
    types = apps.get_model("rosterapp", "LeaveType").objects
    types.filter(models.Q(purpose="sick") | models.Q(name__icontains="sick")).update(counts_as="shift")


class Migration(migrations.Migration):
    dependencies = [
        ("rosterapp", "0008_overlays"),
    ]

    operations = [
        migrations.AddField(
            model_name="leavetype",
            name="carry_over",
            field=models.FloatField(default=0, verbose_name="most carried over"),
        ),
        migrations.AddField(
            model_name="leavetype",
            name="counts_as",
            field=models.CharField(
                choices=[
                    ("seventh", "A seventh of their week"),
                    ("day", "A working day"),
                    ("shift", "The published shift"),
                    ("nothing", "No hours"),
                ],
                default="seventh",
                max_length=16,
                verbose_name="each day counts as",
            ),
        ),
        migrations.AddField(
            model_name="leavetype",
            name="day_hours",
            field=models.FloatField(blank=True, null=True, verbose_name="hours in a working day"),
        ),
        migrations.AddField(
            model_name="leavetype",
            name="entitlement",
            field=models.FloatField(blank=True, null=True, verbose_name="entitlement a year"),
        ),
        migrations.AddField(
            model_name="leavetype",
            name="unit",
            field=models.CharField(
                choices=[("days", "days"), ("hours", "hours")], default="days", max_length=8, verbose_name="counted in"
            ),
        ),
        migrations.AddField(
            model_name="nurse",
            name="contract_in_hours",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="nurse",
            name="earlier_contracts",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="ward",
            name="away_least",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="ward",
            name="away_most",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="ward",
            name="holidays_earn_from",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="ward",
            name="leave_year_month",
            field=models.PositiveSmallIntegerField(default=1, verbose_name="the leave year starts in"),
        ),
        migrations.AddField(
            model_name="ward",
            name="period",
            field=models.CharField(default="month:1", max_length=16, verbose_name="each roster covers"),
        ),
        migrations.AlterField(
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
                    ("earned", "Replacement day"),
                ],
                max_length=16,
            ),
        ),
        migrations.CreateModel(
            name="Adjustment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("correction", "Correction"),
                            ("opening", "Opening balance"),
                            ("entitlement", "Own entitlement"),
                        ],
                        default="correction",
                        max_length=16,
                    ),
                ),
                ("day", models.DateField(verbose_name="date")),
                ("amount", models.FloatField()),
                ("reason", models.CharField(blank=True, max_length=200, verbose_name="reason")),
                ("created_by", models.CharField(blank=True, max_length=301)),
                (
                    "leave_type",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="adjustments",
                        to="rosterapp.leavetype",
                    ),
                ),
                (
                    "nurse",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="adjustments", to="rosterapp.nurse"
                    ),
                ),
            ],
            options={
                "ordering": ["day", "pk"],
            },
        ),
        migrations.RunPython(count_sickness_as_the_shift, migrations.RunPython.noop),
    ]
