import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models

import surveys.common.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("registry", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="AnglerReturn",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                ("card", models.CharField(max_length=60, verbose_name="card")),
                (
                    "angler_days",
                    models.FloatField(
                        default=1,
                        help_text="Anglers in the party × days fished.",
                        validators=[surveys.common.fields.Between(0.001, 1000000)],
                        verbose_name="angler-days",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("fishery", "date", "card"),
                        name="angler_return_unique",
                        violation_error_message="That day's card of this number is already stored.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("angler_days__gt", 0)),
                        name="angler_return_angler_days_positive",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="AnglerCatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "catch_kg",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="wet weight (kg)",
                    ),
                ),
                (
                    "species",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.species",
                        verbose_name="species",
                    ),
                ),
                (
                    "card",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="catches",
                        to="creel.anglerreturn",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("card", "species"), name="angler_catch_unique"),
                    models.CheckConstraint(
                        condition=models.Q(("catch_kg__gte", 0)),
                        name="angler_catch_catch_kg_not_negative",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="FrameCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                (
                    "canoes",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="canoes",
                    ),
                ),
                (
                    "fishers",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="fishers",
                    ),
                ),
                (
                    "days_per_week",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 7)],
                        verbose_name="days fished a week",
                    ),
                ),
                (
                    "effort_per_day",
                    models.FloatField(
                        blank=True,
                        help_text="In the gear's unit: of one fisher, or of one canoe if fishers is blank.",
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000000)],
                        verbose_name="effort a day",
                    ),
                ),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.area",
                        verbose_name="area",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
                (
                    "gear",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.gear",
                        verbose_name="gear",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("area", "gear", "date"), name="frame_count_unique"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="GateCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                ("gate", models.CharField(max_length=100, verbose_name="gate")),
                (
                    "visitors",
                    models.PositiveIntegerField(
                        help_text="In the whole month of that date.",
                        validators=[surveys.common.fields.Between(0, 100000000)],
                        verbose_name="visitors",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        models.F("month"),
                        django.db.models.functions.text.Lower("gate"),
                        name="gate_count_unique",
                        violation_error_message="This gate already has a count for that month.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Interview",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                ("interview", models.CharField(max_length=60, verbose_name="interview")),
                ("site", models.CharField(blank=True, max_length=100, verbose_name="landing site")),
                ("complete", models.BooleanField(default=True, verbose_name="trip finished")),
                (
                    "fishers",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[surveys.common.fields.Between(1, 1000)],
                        verbose_name="fishers in the party",
                    ),
                ),
                (
                    "effort",
                    models.FloatField(
                        help_text="Of the whole party, in the gear's unit. Two people for 3 hours is 6.",
                        validators=[surveys.common.fields.Between(0.001, 1000000)],
                        verbose_name="effort",
                    ),
                ),
                (
                    "total_kg",
                    models.FloatField(
                        blank=True,
                        help_text="Only if some of the catch was not weighed by species.",
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="whole catch (kg)",
                    ),
                ),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.area",
                        verbose_name="area",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
                (
                    "gear",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.gear",
                        verbose_name="gear",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("area", "gear", "date", "interview"),
                        name="interview_unique",
                        violation_error_message="That day's interview of this number is already stored.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("effort__gt", 0)), name="interview_effort_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("fishers__gt", 0)), name="interview_fishers_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("total_kg__gte", 0)),
                        name="interview_total_kg_not_negative",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="InterviewCatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "catch_kg",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="wet weight (kg)",
                    ),
                ),
                (
                    "interview",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="catches",
                        to="creel.interview",
                    ),
                ),
                (
                    "species",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.species",
                        verbose_name="species",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("interview", "species"), name="interview_catch_unique"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("catch_kg__gte", 0)),
                        name="interview_catch_catch_kg_not_negative",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="LandingSite",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.area",
                        verbose_name="area",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["area", "name"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("area"),
                        django.db.models.functions.text.Lower("name"),
                        name="landing_site_unique",
                        violation_error_message="This area already has a site of that name.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Question",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", models.CharField(max_length=200, verbose_name="question")),
                (
                    "choices",
                    models.CharField(
                        help_text="With semicolons between: Yes; No; Not sure",
                        max_length=2000,
                        verbose_name="choices",
                    ),
                ),
                ("retired", models.BooleanField(default=False, verbose_name="no longer asked")),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("text"),
                        name="question_unique",
                        violation_error_message="This question is already on the list.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Response",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                ("response", models.CharField(max_length=60, verbose_name="form")),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.area",
                        verbose_name="area",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
                (
                    "gear",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.gear",
                        verbose_name="main gear",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("area", "date", "response"),
                        name="response_unique",
                        violation_error_message="That day's form of this number is already stored.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Answer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("choice", models.CharField(max_length=100, verbose_name="answer")),
                (
                    "question",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="creel.question",
                        verbose_name="question",
                    ),
                ),
                (
                    "response",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="answers",
                        to="creel.response",
                    ),
                ),
            ],
            options={
                "ordering": ["question_id"],
                "constraints": [
                    models.UniqueConstraint(fields=("response", "question"), name="answer_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="RodCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                (
                    "site_rods",
                    models.PositiveIntegerField(
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="rods at the gated sites",
                    ),
                ),
                (
                    "lake_rods",
                    models.PositiveIntegerField(
                        help_text="Including the gated sites.",
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="rods on the whole lake",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(fields=("fishery", "date"), name="rod_count_unique")
                ],
            },
        ),
        migrations.CreateModel(
            name="ActivityCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                ("time", models.TimeField(blank=True, null=True, verbose_name="time")),
                (
                    "fishers",
                    models.PositiveIntegerField(
                        help_text="In the whole area: those fishing at that moment for a gear measured in hours, and all who fished that day for any other. Enter 0 if there were none.",
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="fishers",
                    ),
                ),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.area",
                        verbose_name="area",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
                (
                    "gear",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.gear",
                        verbose_name="gear",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "time", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("time__isnull", False)),
                        fields=("area", "gear", "date", "time"),
                        name="activity_count_unique",
                        violation_error_message="This gear was already counted here at that time.",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("time__isnull", True)),
                        fields=("area", "gear", "date"),
                        name="activity_count_unique_without_time",
                        violation_error_message="This gear was already counted here on that day.",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="AnglerFactors",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                (
                    "excluded",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="reason for excluding"
                    ),
                ),
                (
                    "submission_key",
                    models.UUIDField(blank=True, editable=False, null=True, unique=True),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("month", models.DateField(db_index=True, editable=False)),
                (
                    "share_fishing",
                    models.FloatField(
                        help_text="Such as 0.9.",
                        validators=[surveys.common.fields.Between(0, 1)],
                        verbose_name="share of visitors who fish",
                    ),
                ),
                (
                    "rods_each",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.001, 20)],
                        verbose_name="rods for each angler",
                    ),
                ),
                (
                    "intercept",
                    models.FloatField(
                        blank=True,
                        help_text="A stated line is used until there are three rod counts to fit one to.",
                        null=True,
                        validators=[surveys.common.fields.Between(-1000000, 1000000)],
                        verbose_name="rod-count line: intercept",
                    ),
                ),
                (
                    "slope",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000)],
                        verbose_name="rod-count line: slope",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "angler factors",
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("fishery", "date"), name="angler_factors_unique"
                    )
                ],
            },
        ),
    ]
