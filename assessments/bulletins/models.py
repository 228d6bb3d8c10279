from django.db import models

from assessments.indicators.models import Run
from fishmon.core.constraints import unique_with_optional
from fishmon.registry.models import Authority


class Bulletin(models.Model):
    """One edition of a run's bulletin: an authority's, or with no authority the joint one."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="bulletins")
    authority = models.ForeignKey(Authority, models.PROTECT, null=True, related_name="bulletins")
    title = models.CharField(max_length=500)
    advice_text = models.TextField()
    pdf = models.FileField(max_length=300)

    class Meta:
        ordering = ["run_id", "id"]
        constraints = [*unique_with_optional("bulletin", ["run"], "authority")]

    def __str__(self) -> str:
        return self.title

    @property
    def file_name(self) -> str:
        return file_name(self.run, self.authority)


def file_name(run: Run, authority: Authority | None) -> str:
    parts = [run.fishery.slug, run.period, authority.code if authority else "joint"]
    return "-".join(parts + [f"revision-{run.revision}"] * bool(run.revision)) + ".pdf"
