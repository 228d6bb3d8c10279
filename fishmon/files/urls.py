from django.urls import path

from fishmon.files.pages import exports, imports

app_name = "files"
IMPORT = "fisheries/<slug:slug>/imports/<int:pk>/"

urlpatterns = [
    path("fisheries/<slug:slug>/imports/", imports.start, name="imports"),
    path(IMPORT, imports.show, name="import"),
    path(f"{IMPORT}columns/", imports.match_columns, name="columns"),
    path(f"{IMPORT}progress/", imports.progress, name="progress"),
    path(f"{IMPORT}confirm/", imports.confirm, name="confirm"),
    path(f"{IMPORT}undo/", imports.undo, name="undo"),
    path(f"{IMPORT}delete/", imports.delete, name="delete"),
    path(f"{IMPORT}original/", imports.original, name="original"),
    path(f"{IMPORT}problems.csv", imports.problems, name="problems"),
    path("fisheries/<slug:slug>/exports/", exports.choose, name="exports"),
    path("fisheries/<slug:slug>/exports/<slug:kind>/", exports.download, name="export"),
    path("fisheries/<slug:slug>/templates/<slug:kind>/", exports.template, name="template"),
]
