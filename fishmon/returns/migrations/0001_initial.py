import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "__first__"),
        ("registry", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="MonthlyReturn",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("submitted", "Submitted"),
                            ("queried", "Queried"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                        ],
                        default="submitted",
                        max_length=10,
                    ),
                ),
                ("counted", models.BooleanField(default=False)),
                ("received_on", models.DateField(blank=True, null=True)),
                ("edit_count", models.PositiveIntegerField(default=0)),
                (
                    "fishery",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="returns",
                        to="registry.fishery",
                    ),
                ),
                (
                    "licence",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="returns",
                        to="registry.licence",
                    ),
                ),
                (
                    "vessel",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="returns",
                        to="registry.vessel",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["fishery", "month"], name="return_by_month"),
                    models.Index(
                        condition=models.Q(("status", "approved"), _negated=True),
                        fields=["fishery", "status", "counted", "month"],
                        name="return_awaiting_review",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("vessel", "month"), name="return_unique"),
                    models.CheckConstraint(
                        condition=models.Q(("month__day", 1)), name="return_month_is_a_first"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("status", "submitted"),
                            models.Q(("counted", True), ("status", "approved")),
                            models.Q(("counted", False), ("status__in", ["queried", "rejected"])),
                            _connector="OR",
                        ),
                        name="return_counted_goes_with_status",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="ReturnVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("phone", "Filed by the fisher"),
                            ("paper", "Keyed in from paper"),
                            ("import", "Imported"),
                            ("api", "Sent through the API"),
                        ],
                        max_length=10,
                    ),
                ),
                ("submitted_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("reason", models.TextField(blank=True)),
                ("nil_reason", models.CharField(blank=True, max_length=200)),
                ("idempotency_key", models.CharField(blank=True, max_length=100)),
                ("nights_fished", models.PositiveSmallIntegerField()),
                ("wet_mg", models.PositiveBigIntegerField()),
                ("median_rate", models.FloatField(blank=True, null=True)),
                ("scatter", models.FloatField(blank=True, null=True)),
                ("skew", models.FloatField(blank=True, null=True)),
                ("fingerprint", models.BigIntegerField(blank=True, db_index=True, null=True)),
                ("staged", models.BooleanField(default=False)),
                (
                    "monthly_return",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="versions",
                        to="returns.monthlyreturn",
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("idempotency_key", ""), _negated=True),
                        fields=("monthly_return", "idempotency_key"),
                        name="version_sent_once",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Night",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "version",
                        "day",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("day", models.SmallIntegerField()),
                ("effort", models.FloatField(null=True)),
                ("not_fished", models.CharField(blank=True, max_length=200)),
                (
                    "area",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.area",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="nights",
                        to="returns.returnversion",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("day__range", (1, 31))), name="night_is_in_a_month"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("effort__gte", 0)), name="night_effort_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("not_fished", ""), ("effort", None), _connector="OR"),
                        name="night_in_has_no_effort",
                    ),
                ],
            },
        ),
        migrations.AddField(
            model_name="monthlyreturn",
            name="current",
            field=models.OneToOneField(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="returns.returnversion",
            ),
        ),
        migrations.CreateModel(
            name="Catch",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "version",
                        "day",
                        "species",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("day", models.SmallIntegerField()),
                ("wet_mg", models.PositiveBigIntegerField()),
                ("typed_amount", models.CharField(blank=True, max_length=30)),
                ("typed_unit", models.CharField(blank=True, max_length=20)),
                (
                    "species",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.species",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="catches",
                        to="returns.returnversion",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "catches",
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("day__range", (1, 31))), name="catch_is_in_a_month"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ReturnWarning",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=40)),
                ("day", models.SmallIntegerField(null=True)),
                ("severity", models.FloatField(default=1)),
                ("context", models.JSONField(default=dict)),
                ("accepted_at", models.DateTimeField(null=True)),
                ("accepted_reason", models.TextField(blank=True)),
                (
                    "accepted_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="warnings",
                        to="returns.returnversion",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AgreedTotal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("period", models.CharField(max_length=7)),
                ("wet_mg", models.PositiveBigIntegerField()),
                ("effort", models.FloatField(blank=True, null=True)),
                ("nominal_effort", models.FloatField(blank=True, null=True)),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="agreed_totals",
                        to="registry.area",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="agreed_totals",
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
                    ),
                ),
                (
                    "species",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.species",
                    ),
                ),
            ],
            options={
                "ordering": ["period", "area_id", "gear_id", "species_id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("area", "period", "species", "gear"), name="total_unique"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("gear__isnull", True)),
                        fields=("area", "period", "species"),
                        name="total_unique_without_gear",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("effort__gte", 0)), name="total_effort_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("nominal_effort__gte", 0)),
                        name="total_nominal_effort_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("period__regex", "^[0-9]{4}(-(0[1-9]|1[0-2]))?$")),
                        name="total_is_period",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("effort__isnull", False), ("nominal_effort", None), _connector="OR"
                        ),
                        name="total_nominal_effort_needs_effort",
                    ),
                ],
            },
        ),
    ]
