"""Importing a few typed lines, and reading a page's words."""

import csv
import io
import re
from html import unescape

from django.urls import reverse

from fishmon.accounts.actors import SYSTEM
from fishmon.files.exporting import export_csv
from fishmon.files.importing import import_file
from fishmon.files.kind import Export, kind_named
from fishmon.files.options import ReadOptions

STATIONS = """date,basin,station,species,hauls,weight_g,preserved
2025-03-29,Main,1,Kapenta,5,213,yes
2025-03-29,Main,2,Kapenta,5,0,yes
2025-03-29,Main,3,Kapenta,4,142,no
"""
LAKE = "period,basin,area_km2\n2025-03,,400\n2025-03,Main,100\n"
STRATA = "name,basin,area_km2\nShallow,Main,30\nDeep,Main,70\n"
TOWS = """date,stratum,station,speed_knots,minutes,opening_m,total_kg,subsample_kg,species,weight_kg
2025-03-10,Shallow,1,3.5,30,14.7,200,25,Tigerfish,10
2025-03-10,Shallow,1,3.5,30,14.7,200,25,Kapenta,15
2025-03-10,Shallow,2,3.5,30,14.7,,,,0
"""
DEEP_TOWS = """date,stratum,station,speed_knots,minutes,opening_m,species,weight_kg
2025-03-11,Deep,3,3.5,30,14.7,Tigerfish,10
2025-03-11,Deep,4,3.5,15,14.7,Tigerfish,15
"""


def loader(fishery, folder):
    def load(kind, text, actor=SYSTEM, **options):
        path = folder / f"{kind}.csv"
        path.write_text(text, encoding="utf-8")
        options = ReadOptions(**options)
        return import_file(actor=actor, fishery=fishery, kind=kind, path=path, options=options)

    return load


def exported(fishery, kind):
    pieces = export_csv(kind_named(kind), Export(SYSTEM, fishery))
    return "".join(pieces).lstrip("\ufeff")


def exported_rows(fishery, kind):
    return list(csv.DictReader(io.StringIO(exported(fishery, kind))))


def url(name, *args, slug="small"):
    return reverse(f"surveys:{name}", args=[slug, *args])


def words(response):
    assert response.status_code == 200
    text = re.sub(r"<svg.*?</svg>", " ", response.content.decode(), flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", text)).split())
