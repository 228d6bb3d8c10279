import django.db.models.deletion
from django.db import migrations, models

import surveys.common.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("registry", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Fish",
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
                ("date", models.DateField(blank=True, null=True, verbose_name="date")),
                (
                    "source",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("landing", "Landing"),
                            ("transect", "Transect haul"),
                            ("trawl", "Trawl haul"),
                            ("cove", "Cove"),
                            ("other", "Other"),
                        ],
                        max_length=10,
                        verbose_name="taken from",
                    ),
                ),
                (
                    "place",
                    models.CharField(blank=True, max_length=100, verbose_name="site or station"),
                ),
                (
                    "length_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("total", "Total length"),
                            ("fork", "Fork length"),
                            ("standard", "Standard length"),
                        ],
                        max_length=10,
                        verbose_name="length type",
                    ),
                ),
                ("specimen", models.CharField(max_length=100, verbose_name="fish number")),
                (
                    "length_mm",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.1, 20000)],
                        verbose_name="length (mm)",
                    ),
                ),
                (
                    "weight_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000000)],
                        verbose_name="weight (g)",
                    ),
                ),
                (
                    "sex",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("female", "Female"),
                            ("male", "Male"),
                            ("undetermined", "Could not be told"),
                        ],
                        max_length=12,
                        verbose_name="sex",
                    ),
                ),
                ("stage", models.CharField(blank=True, max_length=30, verbose_name="gonad stage")),
                ("mature", models.BooleanField(blank=True, null=True, verbose_name="mature")),
                (
                    "gonad_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000000)],
                        verbose_name="gonad weight (g)",
                    ),
                ),
                (
                    "eggs",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000000)],
                        verbose_name="eggs",
                    ),
                ),
                (
                    "stomach_empty",
                    models.BooleanField(default=False, verbose_name="stomach opened, and empty"),
                ),
                (
                    "area",
                    models.ForeignKey(
                        blank=True,
                        null=True,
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
                        verbose_name="gear",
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
                "verbose_name_plural": "fish",
                "ordering": ["date", "id"],
                "indexes": [
                    models.Index(fields=["fishery", "species", "date"], name="fish_by_species")
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("length_mm__gt", 0)), name="fish_length_mm_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("weight_g__gte", 0)), name="fish_weight_g_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("gonad_g__gte", 0)), name="fish_gonad_g_not_negative"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="AgeReading",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reader", models.CharField(blank=True, max_length=60, verbose_name="reader")),
                (
                    "age",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000)],
                        verbose_name="age",
                    ),
                ),
                (
                    "age_unit",
                    models.CharField(
                        choices=[("year", "Years"), ("month", "Months"), ("day", "Days")],
                        default="year",
                        max_length=5,
                        verbose_name="age in",
                    ),
                ),
                (
                    "margin",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("opaque", "Opaque"),
                            ("narrow translucent", "Narrow translucent"),
                            ("wide translucent", "Wide translucent"),
                            ("translucent", "Translucent"),
                        ],
                        max_length=20,
                        verbose_name="margin",
                    ),
                ),
                (
                    "radius",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000000.0)],
                        verbose_name="radius to the edge",
                    ),
                ),
                (
                    "ring_radii",
                    models.CharField(
                        blank=True,
                        help_text="From the centre outwards, with spaces between, in the unit of the radius.",
                        max_length=2000,
                        verbose_name="ring radii",
                    ),
                ),
                (
                    "fish",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="readings",
                        to="samples.fish",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("age__gte", 0)), name="age_reading_age_not_negative"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LengthSample",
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
                ("date", models.DateField(blank=True, null=True, verbose_name="date")),
                (
                    "source",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("landing", "Landing"),
                            ("transect", "Transect haul"),
                            ("trawl", "Trawl haul"),
                            ("cove", "Cove"),
                            ("other", "Other"),
                        ],
                        max_length=10,
                        verbose_name="taken from",
                    ),
                ),
                (
                    "place",
                    models.CharField(blank=True, max_length=100, verbose_name="site or station"),
                ),
                (
                    "length_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("total", "Total length"),
                            ("fork", "Fork length"),
                            ("standard", "Standard length"),
                        ],
                        max_length=10,
                        verbose_name="length type",
                    ),
                ),
                (
                    "sample",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="trip or haul number"
                    ),
                ),
                (
                    "class_mm",
                    models.FloatField(
                        default=1,
                        help_text="10 if measured to the centimetre. Give each class by its midpoint.",
                        validators=[surveys.common.fields.Between(0.01, 1000)],
                        verbose_name="length class (mm)",
                    ),
                ),
                (
                    "catch_kg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000.0)],
                        verbose_name="whole catch (kg)",
                    ),
                ),
                (
                    "sampled_kg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000.0)],
                        verbose_name="part measured (kg)",
                    ),
                ),
                (
                    "area",
                    models.ForeignKey(
                        blank=True,
                        null=True,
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
                        verbose_name="gear",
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
                "ordering": ["date", "id"],
                "indexes": [
                    models.Index(fields=["fishery", "species", "date"], name="lengths_by_species")
                ],
            },
        ),
        migrations.CreateModel(
            name="LengthCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "length_mm",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.1, 20000)],
                        verbose_name="length (mm)",
                    ),
                ),
                (
                    "count",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[surveys.common.fields.Between(0, 1000000)],
                        verbose_name="fish",
                    ),
                ),
                (
                    "sample",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lengths",
                        to="samples.lengthsample",
                    ),
                ),
            ],
            options={
                "ordering": ["length_mm"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("sample", "length_mm"), name="length_count_unique"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("length_mm__gt", 0)),
                        name="length_count_length_mm_positive",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="StomachItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("prey", models.CharField(max_length=100, verbose_name="prey")),
                (
                    "prey_count",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000000)],
                        verbose_name="number",
                    ),
                ),
                (
                    "prey_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000000)],
                        verbose_name="weight (g)",
                    ),
                ),
                (
                    "fish",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="stomach",
                        to="samples.fish",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
    ]
