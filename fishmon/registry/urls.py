from django.urls import include, path

from fishmon.registry.pages import closures, licences, operators, vessels

_pages = [
    path("vessels/", vessels.vessels, name="vessels"),
    path("vessels/<int:pk>/", vessels.vessel, name="vessel"),
    path("vessels/<int:pk>/registration/", vessels.rename, name="rename_vessel"),
    path("vessels/licences/add/", licences.add, name="add_licence"),
    path("vessels/licences/<int:pk>/change/", licences.change, name="change_licence"),
    path("vessels/licences/<int:pk>/correct/", licences.correct, name="correct_licence"),
    path("vessels/licences/<int:pk>/remove/", licences.remove, name="remove_licence"),
    path("operators/", operators.operators, name="operators"),
    path("operators/add/", operators.edit, name="add_operator"),
    path("operators/names/", operators.operator_names, name="operator_names"),
    path("operators/<int:pk>/", operators.operator, name="operator"),
    path("operators/<int:pk>/change/", operators.edit, name="change_operator"),
    path("operators/<int:pk>/remove/", operators.remove, name="remove_operator"),
    path("closures/", closures.closures, name="closures"),
    path("closures/add/", closures.edit, name="add_closure"),
    path("closures/<int:pk>/", closures.edit, name="change_closure"),
    path("closures/<int:pk>/remove/", closures.remove, name="remove_closure"),
]

app_name = "registry"
urlpatterns = [path("fisheries/<slug:slug>/", include(_pages))]
