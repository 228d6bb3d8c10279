from django.contrib import admin

from fishmon.core import audit
from tests.access.expect import SIGNED_IN, SUPERUSER, Route


def build(world):
    world.need("api")
    words = "N-002 landed 7,649 kg"
    world.entry = audit.record(
        actor=world.cast.north_officer,
        action="return.noted",
        subject=world.own_return,
        fishery=world.fishery,
        reason=words,
        details={"note": words},
    )


def pages_of(model):
    name = f"admin:{model._meta.app_label}_{model._meta.model_name}"
    looked_at = model._meta.model_name == "auditentry"  # the others have the same templates

    def one(world):
        return {"object_id": (world.entry if looked_at else model.objects.last()).pk}

    yield Route(f"{name}_changelist", get=SUPERUSER, in_browser=looked_at)
    yield Route(f"{name}_change", get=SUPERUSER, args=one, in_browser=looked_at)


ROUTES = [
    Route("admin:index", get=SUPERUSER),
    Route("admin:login", get=SUPERUSER),
    Route("admin:logout", get=SIGNED_IN - SUPERUSER, post=SIGNED_IN, in_browser=False),
    Route("admin:password_change", get=SUPERUSER),
    Route("admin:jsi18n", get=SUPERUSER),
    Route("admin:app_list", get=SUPERUSER, args={"app_label": "core"}, in_browser=False),
    *(route for model in admin.site._registry for route in pages_of(model)),
]
