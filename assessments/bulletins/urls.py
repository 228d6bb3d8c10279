from django.urls import path

from assessments.bulletins import views

app_name = "bulletins"
urlpatterns = [
    path("fisheries/<slug:slug>/bulletins/", views.bulletin_list, name="list"),
    path("fisheries/<slug:slug>/bulletins/<int:pk>/", views.bulletin_page, name="page"),
    path("fisheries/<slug:slug>/bulletins/<int:pk>/pdf/", views.bulletin_pdf, name="pdf"),
]
