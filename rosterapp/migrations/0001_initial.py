import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import rosterapp.models.wards


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Group",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("is_role", models.BooleanField(default=True)),
                ("counts_toward_cover", models.BooleanField(default=True, verbose_name="counts toward cover")),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ShiftType",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(max_length=16, verbose_name="letter")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("start", models.TimeField(verbose_name="starts")),
                ("end", models.TimeField(verbose_name="ends")),
                ("break_minutes", models.SmallIntegerField(default=0, verbose_name="unpaid break in minutes")),
                ("colour", models.CharField(max_length=7, verbose_name="colour")),
                (
                    "fixed_only",
                    models.BooleanField(
                        default=False, verbose_name="only when booked, like supervision or a study day"
                    ),
                ),
                (
                    "cover_is_goal",
                    models.BooleanField(default=False, verbose_name="cover is the first goal, not a must"),
                ),
                ("position", models.PositiveIntegerField(default=0)),
            ],
            options={
                "ordering": ["position", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Ward",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="ward name")),
                ("time_zone", models.CharField(default="UTC", max_length=64, verbose_name="time zone")),
                (
                    "weekend",
                    models.JSONField(default=rosterapp.models.wards.saturday_and_sunday, verbose_name="weekend days"),
                ),
                ("country", models.CharField(blank=True, max_length=8, verbose_name="country")),
                ("region", models.CharField(blank=True, max_length=64, verbose_name="region")),
                ("full_time_hours", models.FloatField(default=37.5, verbose_name="full-time hours a week")),
                (
                    "no_night_before_leave",
                    models.BooleanField(default=True, verbose_name="no night shift runs into a first day of leave"),
                ),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("priority", "In order of rank"),
                            ("weighted", "By weight"),
                            ("minmax", "Evenly, within tolerances"),
                        ],
                        default="priority",
                        max_length=16,
                    ),
                ),
                (
                    "plan_kind",
                    models.CharField(
                        choices=[
                            ("rotating", "Rotating master plan"),
                            ("repeating", "Repeating master plan"),
                            ("dated", "No master plan"),
                        ],
                        default="rotating",
                        max_length=16,
                    ),
                ),
                ("plan_start", models.DateField(default=rosterapp.models.wards.next_monday, verbose_name="first day")),
                ("plan_days", models.PositiveSmallIntegerField(default=28, verbose_name="length in days")),
                ("rings_by_role", models.BooleanField(default=False, verbose_name="each role rotates on its own")),
                ("from_file", models.JSONField(blank=True, default=dict)),
                ("credit", models.TextField(blank=True)),
                ("setup_step", models.CharField(blank=True, max_length=16)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("archived_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="WorkerHeartbeat",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=64, unique=True)),
                ("seen_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Nurse",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("staff_number", models.CharField(blank=True, max_length=50, verbose_name="staff number")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                ("phone", models.CharField(blank=True, max_length=40, verbose_name="phone")),
                ("share", models.FloatField(default=1, verbose_name="contract share")),
                ("joins_on", models.DateField(blank=True, null=True, verbose_name="first day on the ward")),
                ("leaves_on", models.DateField(blank=True, null=True, verbose_name="last day on the ward")),
                ("never_weekdays", models.JSONField(blank=True, default=list)),
                ("weekly_pattern", models.JSONField(blank=True, default=list)),
                ("position", models.PositiveIntegerField(default=0)),
                ("removed_at", models.DateTimeField(blank=True, null=True)),
                ("anonymised_at", models.DateTimeField(blank=True, null=True)),
                (
                    "role",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="holders",
                        to="rosterapp.group",
                    ),
                ),
                ("skills", models.ManyToManyField(blank=True, related_name="skilled", to="rosterapp.group")),
                ("never_shifts", models.ManyToManyField(blank=True, related_name="+", to="rosterapp.shifttype")),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="nurses", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
            },
        ),
        migrations.CreateModel(
            name="NurseLink",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("token", models.CharField(blank=True, max_length=64, null=True, unique=True)),
                ("feed_token", models.CharField(blank=True, max_length=64, null=True, unique=True)),
                ("issued_at", models.DateTimeField(null=True)),
                ("sent_on", models.DateField(null=True)),
                ("sent", models.PositiveIntegerField(default=0)),
                ("events", models.JSONField(default=dict)),
                (
                    "nurse",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="link", to="rosterapp.nurse"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Roster",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_master", models.BooleanField()),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("ward_file", models.JSONField()),
                ("rows", models.JSONField()),
                ("valid", models.BooleanField()),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("optimal", "Proven best"),
                            ("feasible", "Not proven best"),
                            ("closest", "Closest roster, with gaps"),
                            ("repaired", "Repaired for an absence"),
                            ("edited", "Edited by hand"),
                            ("imported", "Imported"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("published", "Published"),
                            ("replaced", "Replaced"),
                            ("withdrawn", "Withdrawn"),
                            ("history", "History"),
                        ],
                        default="draft",
                        max_length=16,
                    ),
                ),
                ("version", models.PositiveIntegerField(blank=True, null=True)),
                ("order", models.JSONField(blank=True, default=dict)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("locks", models.JSONField(blank=True, default=list)),
                ("created_by", models.CharField(max_length=301)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("published_by", models.CharField(blank=True, max_length=301)),
                ("published_at", models.DateTimeField(blank=True, null=True)),
                ("published_against", models.JSONField(blank=True, default=list)),
                ("reason", models.CharField(blank=True, max_length=500)),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="rosterapp.roster",
                    ),
                ),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="rosters", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="LineChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[("swap", "Swap"), ("takeover", "Empty line taken"), ("chosen", "Chosen around leave")],
                        max_length=16,
                    ),
                ),
                ("first_day", models.DateField()),
                ("takes", models.JSONField()),
                ("created_by", models.CharField(max_length=301)),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="line_changes", to="rosterapp.roster"
                    ),
                ),
            ],
            options={
                "ordering": ["first_day", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Edit",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("cells", models.JSONField(default=list)),
                ("locks", models.JSONField(default=list)),
                ("undone", models.BooleanField(default=False)),
                ("batch", models.CharField(blank=True, max_length=64)),
                ("at", models.DateTimeField(auto_now=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "roster",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="edits", to="rosterapp.roster"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Swap",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("asker_day", models.DateField()),
                ("colleague_day", models.DateField()),
                ("cells", models.JSONField(default=list)),
                ("labels", models.JSONField(default=list)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("proposed", "Waiting for the colleague"),
                            ("accepted", "Waiting for the head nurse"),
                            ("approved", "Approved"),
                            ("refused", "Declined by the colleague"),
                            ("declined", "Declined by the head nurse"),
                            ("withdrawn", "Withdrawn"),
                            ("overtaken", "Lapsed: the roster has changed"),
                            ("expired", "Lapsed: the day has passed"),
                        ],
                        default="proposed",
                        max_length=16,
                    ),
                ),
                ("answer", models.CharField(blank=True, max_length=500, verbose_name="message to both nurses")),
                ("decided_by", models.CharField(blank=True, max_length=301)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "asker",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="swaps_asked", to="rosterapp.nurse"
                    ),
                ),
                (
                    "colleague",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="swaps_offered", to="rosterapp.nurse"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(max_length=16)),
                ("name", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="uploads", to="rosterapp.ward"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="shifttype",
            name="ward",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="shifts", to="rosterapp.ward"
            ),
        ),
        migrations.CreateModel(
            name="SheetWord",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("is_name", models.BooleanField()),
                ("key", models.TextField()),
                ("meaning", models.CharField(max_length=32)),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="sheet_words", to="rosterapp.ward"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("purpose", models.CharField(max_length=20)),
                ("ward_file", models.JSONField()),
                ("options", models.JSONField(blank=True, default=dict)),
                ("seconds", models.PositiveIntegerField()),
                ("started_by", models.CharField(max_length=301)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Waiting to start"),
                            ("running", "Working"),
                            ("done", "Finished"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="queued",
                        max_length=16,
                    ),
                ),
                ("token", models.UUIDField(blank=True, null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("stop_requested", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("started_at", models.DateTimeField(blank=True, null=True)),
                ("heartbeat_at", models.DateTimeField(blank=True, null=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                ("progress", models.JSONField(blank=True, default=dict)),
                ("best_rows", models.JSONField(blank=True, default=dict)),
                ("answer", models.JSONField(blank=True, default=dict)),
                (
                    "roster",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="runs",
                        to="rosterapp.roster",
                    ),
                ),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="runs", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="RuleSetting",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("kind", models.CharField(max_length=20)),
                ("values", models.JSONField(default=dict)),
                (
                    "per",
                    models.CharField(
                        choices=[
                            ("week", "a week"),
                            ("four_weeks", "in four weeks"),
                            ("month", "a month"),
                            ("cycle", "a cycle"),
                            ("roster", "in each roster, whatever its length"),
                        ],
                        default="roster",
                        max_length=16,
                    ),
                ),
                ("pro_rata", models.BooleanField(default=False, verbose_name="adjust for contract share and leave")),
                ("whole_shifts", models.BooleanField(default=False, verbose_name="to the nearest whole shift")),
                ("everyone", models.BooleanField(default=True)),
                (
                    "applies_to",
                    models.CharField(
                        choices=[
                            ("both", "The master plan and the monthly rosters"),
                            ("master", "The master plan only"),
                            ("monthly", "The monthly rosters only"),
                        ],
                        default="both",
                        max_length=16,
                        verbose_name="use in",
                    ),
                ),
                ("enabled", models.BooleanField(default=True)),
                ("is_goal", models.BooleanField(default=False)),
                ("priority", models.PositiveIntegerField(default=1)),
                ("weight", models.FloatField(default=1, verbose_name="weight")),
                ("tolerance", models.FloatField(default=1, verbose_name="tolerance")),
                ("weight_above", models.FloatField(blank=True, null=True, verbose_name="weight above the target")),
                (
                    "tolerance_above",
                    models.FloatField(blank=True, null=True, verbose_name="tolerance above the target"),
                ),
                ("groups", models.ManyToManyField(blank=True, related_name="rules", to="rosterapp.group")),
                ("nurses", models.ManyToManyField(blank=True, related_name="rules", to="rosterapp.nurse")),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="rules", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("access", models.PositiveSmallIntegerField(choices=[(1, "Viewer"), (2, "Editor"), (3, "Owner")])),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="memberships", to="rosterapp.ward"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="LeaveType",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                ("paid", models.BooleanField(default=True, verbose_name="paid")),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="leave_types", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Holiday",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("date", models.DateField(verbose_name="date")),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("observed", models.BooleanField(default=True)),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="holidays", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["date"],
            },
        ),
        migrations.AddField(
            model_name="group",
            name="ward",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="groups", to="rosterapp.ward"
            ),
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("who", models.CharField(max_length=301)),
                ("text", models.TextField()),
                (
                    "ward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="events", to="rosterapp.ward"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="LeaveRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("leave", "Leave"),
                            ("duty", "Fixed duty"),
                            ("day_off", "Wish: a day off"),
                            ("shift", "Wish: a shift"),
                            ("not_shift", "Wish: not a shift"),
                        ],
                        default="leave",
                        max_length=16,
                    ),
                ),
                ("first_day", models.DateField(verbose_name="first day")),
                ("last_day", models.DateField(verbose_name="last day")),
                (
                    "status",
                    models.CharField(
                        choices=[("pending", "Waiting"), ("approved", "Approved"), ("declined", "Declined")],
                        default="approved",
                        max_length=16,
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                ("answer", models.CharField(blank=True, max_length=500, verbose_name="message to the nurse")),
                ("decided_by", models.CharField(blank=True, max_length=301)),
                ("decided_at", models.DateTimeField(blank=True, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "leave_type",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="requests",
                        to="rosterapp.leavetype",
                    ),
                ),
                (
                    "nurse",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="requests", to="rosterapp.nurse"
                    ),
                ),
                (
                    "shift",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="requests",
                        to="rosterapp.shifttype",
                    ),
                ),
            ],
            options={
                "ordering": ["first_day", "pk"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("last_day__gte", models.F("first_day"))), name="request_in_order"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="CoverNeed",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("day", models.CharField(max_length=10)),
                ("least", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("most", models.PositiveSmallIntegerField(blank=True, null=True)),
                (
                    "shift",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="needs", to="rosterapp.shifttype"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("shift", "day"), name="one_need_for_each_day")],
            },
        ),
        migrations.AddConstraint(
            model_name="shifttype",
            constraint=models.UniqueConstraint(fields=("ward", "code"), name="one_shift_for_each_code"),
        ),
        migrations.AddConstraint(
            model_name="sheetword",
            constraint=models.UniqueConstraint(fields=("ward", "is_name", "key"), name="one_meaning_for_each_word"),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status__in", ["queued", "running"])), fields=("ward",), name="one_active_run"
            ),
        ),
        migrations.AddConstraint(
            model_name="nurse",
            constraint=models.UniqueConstraint(
                condition=models.Q(("removed_at", None)), fields=("ward", "name"), name="one_nurse_for_each_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("ward", "user"), name="one_membership_each"),
        ),
        migrations.AddConstraint(
            model_name="leavetype",
            constraint=models.UniqueConstraint(fields=("ward", "name"), name="one_leave_type_for_each_name"),
        ),
        migrations.AddConstraint(
            model_name="holiday",
            constraint=models.UniqueConstraint(fields=("ward", "date"), name="one_holiday_for_each_date"),
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.UniqueConstraint(fields=("ward", "name"), name="one_group_for_each_name"),
        ),
    ]
