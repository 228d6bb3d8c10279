from django.urls import path

from assessments.dashboards import figure, views

app_name = "dashboards"
BASE = "fisheries/<slug:slug>/dashboard"
urlpatterns = [
    path(f"{BASE}/", views.fishery_page, name="fishery"),
    path(f"{BASE}/shares/", views.joint_page, name="joint"),
    path(f"{BASE}/figures/<slug:indicator>/", figure.figure, name="figure"),
]
