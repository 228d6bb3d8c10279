from django.urls import path

from assessments.setup import uploads, views

app_name = "setup"
BASE = "fisheries/<slug:slug>/setup"
urlpatterns = [
    path("setup/new/", views.new_fishery, name="new"),
    path("setup/file/", uploads.fishery_file, name="file"),
    path(f"{BASE}/", views.home, name="home"),
    path(f"{BASE}/details/", views.details, name="details"),
    path(f"{BASE}/map/", uploads.map_file, name="map"),
    path(f"{BASE}/<slug:name>/add/", views.edit_entry, name="add"),
    path(f"{BASE}/<slug:name>/<int:pk>/", views.edit_entry, name="change"),
    path(f"{BASE}/<slug:name>/<int:pk>/remove/", views.remove_entry, name="remove"),
]
