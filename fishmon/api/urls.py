from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.decorators.cache import cache_page
from django.views.generic import TemplateView
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import DefaultRouter

from fishmon.api import views
from fishmon.core.discovery import app_modules


class Router(DefaultRouter):
    include_format_suffixes = False
    root_view_name = "root"


router = Router()
for module in app_modules("api"):
    for prefix, viewset in module.VIEWSETS.items():
        router.register(prefix, viewset, basename=prefix)

# Anyone may ask for it, and it takes a second to build.
schema = cache_page(600)(SpectacularJSONAPIView.as_view(authentication_classes=[]))
docs = login_not_required(TemplateView.as_view(template_name="api/docs.html"))

app_name = "api"
urlpatterns = [
    path("api/tokens/", views.tokens, name="tokens"),
    path("api/tokens/<int:pk>/revoke/", views.revoke, name="revoke_token"),
    path("api/v1/schema/", schema, name="schema"),
    path("api/v1/docs/", docs, name="docs"),
    path("api/v1/", include(router.urls)),
]
