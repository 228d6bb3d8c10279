import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Fishery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.SlugField(unique=True)),
                ("name", models.CharField(max_length=200)),
                ("timezone", models.CharField(default="UTC", max_length=64)),
                ("source", models.TextField(blank=True)),
                ("simulated", models.BooleanField(default=False)),
                ("return_due_day", models.PositiveSmallIntegerField(default=7)),
                ("bulletin_day", models.PositiveSmallIntegerField(default=15)),
                ("first_bulletin", models.DateField(blank=True, null=True)),
                ("requires_sign_off", models.BooleanField(default=False)),
                ("geojson", models.JSONField(blank=True, null=True)),
                ("net_mouth_m2", models.FloatField(blank=True, null=True)),
                ("preserved_weight_factor", models.FloatField(blank=True, null=True)),
                ("creel_day_hours", models.FloatField(blank=True, null=True)),
                ("creel_split_weekends", models.BooleanField(default=False)),
            ],
            options={
                "verbose_name_plural": "fisheries",
                "ordering": ["name"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            ("bulletin_day__range", (1, 31)), ("return_due_day__range", (1, 31))
                        ),
                        name="fishery_days_are_in_a_month",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("net_mouth_m2__gt", 0)),
                        name="fishery_net_mouth_m2_positive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("preserved_weight_factor__gt", 0)),
                        name="fishery_preserved_weight_factor_positive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("creel_day_hours__gt", 0)),
                        name="fishery_creel_day_hours_positive",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Basin",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="basins",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("name"),
                        name="basin_unique",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Authority",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=20)),
                ("name", models.CharField(max_length=200)),
                ("effort_share", models.FloatField(blank=True, null=True)),
                ("vessel_limit", models.PositiveIntegerField(blank=True, null=True)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="authorities",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "authorities",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("code"),
                        name="authority_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("effort_share__gte", 0)),
                        name="authority_effort_share_not_negative",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("effort_share__lte", 1)), name="authority_share_of_one"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Area",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "authority",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="areas",
                        to="registry.authority",
                    ),
                ),
                (
                    "basin",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="areas",
                        to="registry.basin",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="areas",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("name"),
                        name="area_unique",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Gear",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=20)),
                ("name", models.CharField(max_length=200)),
                ("isscfg", models.CharField(blank=True, max_length=10, verbose_name="ISSCFG code")),
                ("effort_unit", models.CharField(default="night", max_length=40)),
                ("power", models.FloatField(default=1)),
                ("reference_fishers", models.PositiveIntegerField(blank=True, null=True)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="gears",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("code"),
                        name="gear_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("power__gt", 0)), name="gear_power_positive"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Operator",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("phone", models.CharField(blank=True, max_length=20)),
                ("email", models.EmailField(blank=True, max_length=254)),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="operators",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("name"),
                        name="operator_unique",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Recipient",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(max_length=254)),
                ("active", models.BooleanField(default=True)),
                ("from_file", models.BooleanField(default=False)),
                (
                    "authority",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="recipients",
                        to="registry.authority",
                    ),
                ),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="recipients",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("authority"),
                        django.db.models.functions.text.Lower("email"),
                        name="recipient_unique",
                    ),
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("email"),
                        condition=models.Q(("authority", None)),
                        name="recipient_unique_joint",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Species",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="scientific name")),
                ("asfis", models.CharField(blank=True, max_length=3, verbose_name="ASFIS code")),
                ("other_names", models.JSONField(blank=True, default=list)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="species",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "species",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("name"),
                        name="species_unique",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("asfis", ""), _negated=True),
                        fields=("fishery", "asfis"),
                        name="species_code",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Vessel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=40, verbose_name="registration")),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="vessels",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["code"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("code"),
                        name="vessel_unique",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Licence",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("valid_from", models.DateField()),
                ("valid_to", models.DateField(blank=True, null=True)),
                (
                    "area",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="licences",
                        to="registry.area",
                    ),
                ),
                (
                    "gear",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="licences",
                        to="registry.gear",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="licences",
                        to="registry.operator",
                    ),
                ),
                (
                    "vessel",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="licences",
                        to="registry.vessel",
                    ),
                ),
            ],
            options={
                "ordering": ["vessel_id", "valid_from"],
                "constraints": [
                    models.UniqueConstraint(fields=("vessel", "valid_from"), name="licence_unique"),
                    models.CheckConstraint(
                        condition=models.Q(("valid_to__gte", models.F("valid_from"))),
                        name="licence_ends_after_start",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="WeightUnit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=20)),
                ("name", models.CharField(max_length=100)),
                ("wet_kg", models.DecimalField(decimal_places=6, max_digits=12)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "fishery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="weight_units",
                        to="registry.fishery",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        models.F("fishery"),
                        django.db.models.functions.text.Lower("code"),
                        name="weight_unit_unique",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("wet_kg__gt", 0)), name="weight_unit_wet_kg_positive"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Closure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("valid_from", models.DateField()),
                ("valid_to", models.DateField(blank=True, null=True)),
                ("days_around_full_moon", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("reason", models.CharField(blank=True, max_length=200)),
                (
                    "area",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="closures",
                        to="registry.area",
                    ),
                ),
                (
                    "authority",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="closures",
                        to="registry.authority",
                    ),
                ),
            ],
            options={
                "ordering": ["valid_from", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("authority", "valid_from", "area"), name="closure_unique"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("area__isnull", True)),
                        fields=("authority", "valid_from"),
                        name="closure_unique_without_area",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("valid_to__gte", models.F("valid_from"))),
                        name="closure_ends_after_start",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("days_around_full_moon__range", (1, 28))),
                        name="closure_within_a_moon",
                    ),
                ],
            },
        ),
    ]
