"""The officer's own choice questions, and fishers' anonymous answers."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fishmon.registry.models import Fishery
from surveys.common.fields import listed
from surveys.common.models import Parts, SurveyRecord, refuse_repeats

MOST_CHOICES = 20
LONGEST_CHOICE = 100


class Question(models.Model):
    fishery = models.ForeignKey(Fishery, models.CASCADE, related_name="+")
    text = models.CharField(_("question"), max_length=200)
    choices = models.CharField(
        _("choices"), max_length=2000, help_text=_("With semicolons between: Yes; No; Not sure")
    )
    retired = models.BooleanField(_("no longer asked"), default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                "fishery",
                Lower("text"),
                name="question_unique",
                violation_error_message=_("This question is already on the list."),
            )
        ]

    def __str__(self) -> str:
        return self.text

    def clean(self) -> None:
        options = self.options
        if not self.choices:
            return
        if not 2 <= len(options) <= MOST_CHOICES:
            problem = _("Give from 2 to %d choices, with semicolons between.") % MOST_CHOICES
        elif len({option.casefold() for option in options}) < len(options):
            problem = str(_("A choice is listed twice."))
        elif max(map(len, options)) > LONGEST_CHOICE:
            problem = _("A choice can have at most %d characters.") % LONGEST_CHOICE
        elif lost := self._chosen() - set(options):
            problem = _("Keep the choices that people have made: %s.") % "; ".join(sorted(lost))
        else:
            return
        raise ValidationError({"choices": problem})

    @property
    def options(self) -> list[str]:
        return [option.strip() for option in self.choices.split(";") if option.strip()]

    def _chosen(self) -> set[str]:
        if not self.pk:
            return set()
        return set(Answer.objects.filter(question=self).values_list("choice", flat=True))


class Response(SurveyRecord):
    response = models.CharField(_("form"), max_length=60)
    area = listed("registry.Area", _("area"))
    gear = listed("registry.Gear", _("main gear"), optional=True)

    class Meta:
        ordering = ["date", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["area", "date", "response"],
                name="response_unique",
                violation_error_message=_("That day's form of this number is already stored."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.date} · {self.response}"

    def check_parts(self, parts: Parts) -> None:
        if not parts["answers"]:
            raise ValidationError(_("Answer at least one question."))
        refuse_repeats(parts["answers"], "question")


class Answer(models.Model):
    response = models.ForeignKey(Response, models.CASCADE, related_name="answers")
    question = listed("creel.Question", _("question"))
    choice = models.CharField(_("answer"), max_length=LONGEST_CHOICE)

    class Meta:
        ordering = ["question_id"]
        constraints = [
            models.UniqueConstraint(fields=["response", "question"], name="answer_unique")
        ]

    def __str__(self) -> str:
        return self.choice

    def clean(self) -> None:
        question = getattr(self, "question", None)
        if question is None or not self.choice:
            return
        spelled = {option.casefold(): option for option in question.options}
        if self.choice.casefold() not in spelled:
            raise ValidationError({"choice": _("Choose one of: %s.") % "; ".join(question.options)})
        self.choice = spelled[self.choice.casefold()]
