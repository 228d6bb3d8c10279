from django.urls import path

from fishmon.core import views

app_name = "core"
urlpatterns = [
    path("", views.home, name="home"),
    path("fisheries/<slug:slug>/", views.fishery_home, name="fishery"),
]
