"""Fail if any model differs from its migrations.

`makemigrations --check` passes over an app with no migrations folder unless the app is named.
"""

import django
from django.apps import apps
from django.conf import settings
from django.core.management import call_command

django.setup()
labels = [app.label for app in apps.get_app_configs() if app.name in settings.FISHMON_APPS]
call_command("makemigrations", *labels, check_changes=True, dry_run=True, interactive=False)
