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
            name="Stratum",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "area_km2",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.001, 10000000.0)],
                        verbose_name="area (km²)",
                    ),
                ),
                (
                    "basin",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.basin",
                        verbose_name="basin",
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
                "verbose_name_plural": "strata",
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("name"),
                        name="stratum_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("area_km2__gt", 0)), name="stratum_area_km2_positive"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TransectStation",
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
                    "month_only",
                    models.BooleanField(default=False, verbose_name="only the month is known"),
                ),
                ("station", models.CharField(max_length=60, verbose_name="station")),
                (
                    "latitude",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(-90, 90)],
                        verbose_name="latitude (°, south is −)",
                    ),
                ),
                (
                    "longitude",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(-180, 180)],
                        verbose_name="longitude (°, west is −)",
                    ),
                ),
                (
                    "depth_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 11000)],
                        verbose_name="depth (m)",
                    ),
                ),
                (
                    "visit",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[surveys.common.fields.Between(1, 1000)],
                        verbose_name="visit that night",
                    ),
                ),
                (
                    "hauls",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(1, 1000)],
                        verbose_name="hauls",
                    ),
                ),
                (
                    "net_mouth_m2",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0.001, 10000)],
                        verbose_name="net mouth (m²), if not the usual",
                    ),
                ),
                (
                    "total_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000000.0)],
                        verbose_name="whole catch (g), if subsampled",
                    ),
                ),
                (
                    "subsample_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000000.0)],
                        verbose_name="subsample (g)",
                    ),
                ),
                (
                    "basin",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="registry.basin",
                        verbose_name="basin",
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
                        models.F("basin"),
                        models.F("date"),
                        django.db.models.functions.text.Lower("station"),
                        models.F("visit"),
                        name="transect_station_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("hauls__gt", 0)), name="transect_station_hauls_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("net_mouth_m2__gt", 0)),
                        name="transect_station_net_mouth_m2_positive",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TransectCatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "weight_g",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000000.0)],
                        verbose_name="weight (g)",
                    ),
                ),
                (
                    "density_kg_ha",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000.0)],
                        verbose_name="or density (kg/ha)",
                    ),
                ),
                (
                    "preserved",
                    models.BooleanField(default=False, verbose_name="weighed after preserving"),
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
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="catches",
                        to="transects.transectstation",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("station", "species"), name="transect_catch_unique"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("weight_g__gte", 0)),
                        name="transect_catch_weight_g_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("density_kg_ha__gte", 0)),
                        name="transect_catch_density_kg_ha_not_negative",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TrawlHaul",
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
                    "month_only",
                    models.BooleanField(default=False, verbose_name="only the month is known"),
                ),
                ("station", models.CharField(max_length=60, verbose_name="station")),
                (
                    "latitude",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(-90, 90)],
                        verbose_name="latitude (°, south is −)",
                    ),
                ),
                (
                    "longitude",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(-180, 180)],
                        verbose_name="longitude (°, west is −)",
                    ),
                ),
                (
                    "depth_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 11000)],
                        verbose_name="depth (m)",
                    ),
                ),
                (
                    "visit",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[surveys.common.fields.Between(1, 1000)],
                        verbose_name="tow that day",
                    ),
                ),
                (
                    "speed_knots",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.001, 20)],
                        verbose_name="speed (knots)",
                    ),
                ),
                (
                    "minutes",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.001, 1440)],
                        verbose_name="time towed (minutes)",
                    ),
                ),
                (
                    "opening_m",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0.001, 500)],
                        verbose_name="trawl opening (m)",
                    ),
                ),
                (
                    "total_kg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000.0)],
                        verbose_name="whole catch (kg), if subsampled",
                    ),
                ),
                (
                    "subsample_kg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[surveys.common.fields.Between(0, 1000000.0)],
                        verbose_name="subsample (kg)",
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
                    "stratum",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="transects.stratum",
                        verbose_name="stratum",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("stratum"),
                        models.F("date"),
                        django.db.models.functions.text.Lower("station"),
                        models.F("visit"),
                        name="trawl_haul_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("speed_knots__gt", 0)),
                        name="trawl_haul_speed_knots_positive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("minutes__gt", 0)), name="trawl_haul_minutes_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("opening_m__gt", 0)),
                        name="trawl_haul_opening_m_positive",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TrawlCatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "weight_kg",
                    models.FloatField(
                        validators=[surveys.common.fields.Between(0, 1000000.0)],
                        verbose_name="weight (kg)",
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
                    "haul",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="catches",
                        to="transects.trawlhaul",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("haul", "species"), name="trawl_catch_unique"),
                    models.CheckConstraint(
                        condition=models.Q(("weight_kg__gte", 0)),
                        name="trawl_catch_weight_kg_not_negative",
                    ),
                ],
            },
        ),
    ]
