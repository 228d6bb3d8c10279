from django.urls import path

from assessments.stocks import views
from assessments.stocks.adoption import views as adoption
from assessments.stocks.workbench import views as workbench

BASE = "fisheries/<slug:slug>"

app_name = "stocks"
urlpatterns = [
    path(f"{BASE}/stocks/", views.stock_list, name="list"),
    path(f"{BASE}/stocks/<int:species_id>/", views.stock_page, name="stock"),
    path(f"{BASE}/stocks/<int:species_id>/parameters/", adoption.edit_parameters, name="edit"),
    path(f"{BASE}/workbench/", workbench.method_list, name="workbench"),
    path(f"{BASE}/workbench/<slug:name>/", workbench.method_page, name="method"),
    path(f"{BASE}/analyses/", workbench.analysis_list, name="analyses"),
    path(f"{BASE}/analyses/<int:pk>/", workbench.analysis_page, name="analysis"),
    path(f"{BASE}/analyses/<int:pk>/refit/", workbench.refit, name="refit"),
    path(f"{BASE}/analyses/<int:pk>/save/", workbench.save, name="save"),
    path(f"{BASE}/analyses/<int:pk>/data.csv", workbench.download_data, name="data"),
    path(f"{BASE}/analyses/<int:pk>/results.json", workbench.download_results, name="results"),
    path(f"{BASE}/analyses/<int:pk>/adopt/", adoption.adopt_result, name="adopt"),
]
