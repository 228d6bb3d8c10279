from django.core.files.uploadedfile import SimpleUploadedFile

from fishmon.files import uploads
from fishmon.files.kind import kind_named
from tests.access.expect import FISHERS, MEMBERS, NORTH_OFFICER, OFFICERS, STAFF, Route

HEADER = "vessel,date,species,catch_kg\n"


def build(world):
    officer = world.cast.north_officer

    def checked(rows):
        file = SimpleUploadedFile("returns.csv", (HEADER + rows).encode())
        kind = kind_named("returns")
        record = uploads.upload(actor=officer, fishery=world.fishery, kind=kind, file=file)
        uploads.check_upload(actor=officer, record=record)
        record.refresh_from_db()
        return record

    world.upload = checked("N-002,2025-03-02,Kapenta,700\nN-003,2025-08-02,Kapenta,210\n")
    world.refused_upload = checked("N-02,2025-03-02,Kapenta,700\nN-003,2025-08-02,Kapenta,-2\n")
    world.imported = checked("N-004,2025-09-02,Kapenta,190\n")
    uploads.confirm_upload(actor=officer, record=world.imported)


def of(name):
    return lambda world: {"pk": getattr(world, name).pk}


ROUTES = [
    Route("files:imports", get=STAFF, post=STAFF),
    Route("files:columns", get=NORTH_OFFICER, post=NORTH_OFFICER, args=of("upload")),
    Route("files:import", get=NORTH_OFFICER, args=of("upload")),
    Route("files:import", get=NORTH_OFFICER, args=of("refused_upload")),
    Route("files:import", get=NORTH_OFFICER, args=of("imported")),
    Route("files:progress", get=NORTH_OFFICER, args=of("upload"), in_browser=False),
    Route("files:confirm", post=NORTH_OFFICER, args=of("upload"), data={"revise": "on"}),
    Route("files:delete", post=NORTH_OFFICER, args=of("upload")),
    Route("files:undo", post=NORTH_OFFICER, args=of("imported")),
    Route("files:original", get=NORTH_OFFICER, args=of("imported")),
    Route("files:problems", get=NORTH_OFFICER, args=of("refused_upload")),
    Route("files:exports", get=MEMBERS),
    Route("files:export", get=OFFICERS | FISHERS, args={"kind": "returns"}),
    Route(
        "files:export", get=OFFICERS | FISHERS, args={"kind": "returns"}, query={"format": "xlsx"}
    ),
    Route("files:export", get=OFFICERS, args={"kind": "vessels"}),
    Route("files:export", get=STAFF, args={"kind": "totals"}),
    Route("files:template", get=STAFF, args={"kind": "returns"}),
]
