"""Simulated samples in the database, and the steps of the workbench."""

from datetime import date

import numpy as np
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from assessments.methods.growth.curve import GrowthCurve
from assessments.stocks.models import Analysis
from fishmon.accounts.models import Membership, Role, User
from surveys.samples.models import AgeReading, Fish, LengthCount, LengthSample
from tests.support.biology import aged_fish
from tests.support.lake import PASSWORD


def scientist_of(fishery):
    user = User.objects.create_user("scientist", password=PASSWORD)
    Membership.objects.create(user=user, fishery=fishery, role=Role.SCIENTIST)
    return user


def add_lengths(species, counts, day=date(1983, 6, 15), **fields):
    sample = LengthSample.objects.create(
        fishery=species.fishery, species=species, date=day, **fields
    )
    LengthCount.objects.bulk_create(
        LengthCount(sample=sample, length_mm=length, count=count)
        for length, count in counts.items()
    )
    return sample


def expected_catch(growth, z, shortest, longest):
    """Fish by millimetre at a total mortality of z, fully selected from the seventh class."""
    lengths = np.arange(shortest, longest + 1.0)
    ages = growth.age_at(np.append(lengths, longest + 1) - 0.5)
    selected = np.minimum((lengths - shortest + 1) / 7, 1) ** 2
    caught = np.round(2e5 * -np.diff(np.exp(-z * (ages - ages[0]))) * selected).astype(int)
    return dict(zip(lengths.tolist(), caught.tolist(), strict=True))


def kapenta_lengths(monthly_z):
    return expected_catch(GrowthCurve(74.2, 0.254, -0.066), monthly_z, 36, 69)


def add_aged_fish(species, n=120, **fields):
    """L∞ 300 mm, K 0.4 a year and t0 −0.5 years, with each fish read twice."""
    ages, lengths = aged_fish(np.random.default_rng(1), n)
    shared = {"fishery": species.fishery, "species": species, "date": date(2025, 3, 4)} | fields
    fish = Fish.objects.bulk_create(
        Fish(specimen=str(number), length_mm=length, weight_g=1e-5 * length**3, **shared)
        for number, length in enumerate(lengths.tolist())
    )
    AgeReading.objects.bulk_create(
        AgeReading(fish=one, age=age) for one, age in zip(fish, ages, strict=True) for _ in "12"
    )
    return fish


def run_method(client, species, name, file=None, **fields):
    """Post a method's form. Gives the new analysis, or the page that refused it."""
    if file:
        fields |= {"records": "upload", "file": SimpleUploadedFile("fish.csv", file.encode())}
    url = reverse("stocks:method", args=[species.fishery.slug, name])
    response = client.post(url, {"species": species.pk, **fields})
    return Analysis.objects.latest("pk") if response.status_code == 302 else response


def url_of(analysis, page="analysis"):
    return reverse(f"stocks:{page}", args=[analysis.fishery.slug, analysis.pk])


def confirm(client, url, **fields):
    """Preview a change, then adopt it."""
    previewed = client.post(url, fields).context.get("previewed", "")
    return client.post(
        url, {"reason": "New samples", "confirm": "", "previewed": previewed} | fields
    )
