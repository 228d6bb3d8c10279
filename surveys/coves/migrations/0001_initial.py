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
            name="Cove",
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
                ("cove", models.CharField(max_length=100, verbose_name="cove")),
                (
                    "area_m2",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(1, 100000000.0)],
                        verbose_name="area (m²)",
                    ),
                ),
                (
                    "shore_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(1, 1000000.0)],
                        verbose_name="length of shore (m)",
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
                        models.F("date"),
                        django.db.models.functions.text.Lower("cove"),
                        name="cove_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("area_m2__gt", 0)), name="cove_area_m2_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("shore_m__gt", 0)), name="cove_shore_m_positive"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="CoveCatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "count",
                    models.PositiveIntegerField(
                        validators=[surveys.common.fields.Between(0, 100000000)],
                        verbose_name="fish",
                    ),
                ),
                (
                    "weight_g",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0, 10000000000.0)],
                        verbose_name="weight (g)",
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        blank=True,
                        choices=[("forage", "Forage"), ("carnivore", "Carnivore")],
                        max_length=10,
                        verbose_name="role",
                    ),
                ),
                (
                    "harvestable_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000000000.0)],
                        verbose_name="of harvestable size (g)",
                    ),
                ),
                (
                    "prey_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 10000000000.0)],
                        verbose_name="of prey size (g)",
                    ),
                ),
                (
                    "cove",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="catches",
                        to="coves.cove",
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
                    models.UniqueConstraint(fields=("cove", "species"), name="cove_catch_unique"),
                    models.CheckConstraint(
                        condition=models.Q(("weight_g__gte", 0)),
                        name="cove_catch_weight_g_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("harvestable_g__gte", 0)),
                        name="cove_catch_harvestable_g_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("prey_g__gte", 0)),
                        name="cove_catch_prey_g_not_negative",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="ShoreSurvey",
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
                    "shoreline_km",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.001, 100000)],
                        verbose_name="shoreline that the sites stand for (km)",
                    ),
                ),
                (
                    "mean_weight_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000000.0)],
                        verbose_name="mean weight of a fish (g)",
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
                "constraints": [
                    models.UniqueConstraint(fields=("species", "date"), name="shore_survey_unique"),
                    models.CheckConstraint(
                        condition=models.Q(("shoreline_km__gt", 0)),
                        name="shore_survey_shoreline_km_positive",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="ShoreCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("site", models.CharField(max_length=100, verbose_name="site")),
                (
                    "count",
                    models.PositiveIntegerField(
                        validators=[surveys.common.fields.Between(0, 100000000)],
                        verbose_name="dead fish",
                    ),
                ),
                (
                    "length_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000000.0)],
                        verbose_name="shore walked (m)",
                    ),
                ),
                (
                    "quadrats_m2",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000000.0)],
                        verbose_name="or area of all quadrats (m²)",
                    ),
                ),
                (
                    "band_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 1000)],
                        verbose_name="and width of the band (m)",
                    ),
                ),
                (
                    "survey",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="counts",
                        to="coves.shoresurvey",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("length_m__gt", 0)),
                        name="shore_count_length_m_positive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("quadrats_m2__gt", 0)),
                        name="shore_count_quadrats_m2_positive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("band_m__gt", 0)), name="shore_count_band_m_positive"
                    ),
                ],
            },
        ),
    ]
