from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from fishmon.accounts.phones import normalise_phone


class User(AbstractUser):
    """A superuser administers the whole installation; everyone else has roles in fisheries."""

    phone = models.CharField(_("phone number"), max_length=20, blank=True)
    language = models.CharField(_("language"), max_length=10, blank=True)
    is_demo = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("username"), name="user_name_unique_in_any_case"),
            models.UniqueConstraint(fields=["phone"], condition=~Q(phone=""), name="user_phone"),
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, *args: Any, **options: Any) -> None:
        self.phone = normalise_phone(self.phone) or self.phone
        super().save(*args, **options)


class Role(models.TextChoices):
    FISHER = "fisher", _("Fisher")
    OFFICER = "officer", _("Officer")
    SCIENTIST = "scientist", _("Scientist")
    MANAGER = "manager", _("Manager")
    ADMINISTRATOR = "administrator", _("Administrator")


class Membership(models.Model):
    """One role in one fishery. A fisher acts for an operator, and an officer for an authority."""

    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    fishery = models.ForeignKey("registry.Fishery", models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)
    authority = models.ForeignKey(
        "registry.Authority", models.PROTECT, null=True, blank=True, related_name="memberships"
    )
    operator = models.ForeignKey(
        "registry.Operator", models.PROTECT, null=True, blank=True, related_name="memberships"
    )

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(role="fisher", operator__isnull=False, authority=None)
                | (~Q(role="fisher") & Q(operator=None)),
                name="membership_operator_goes_with_fisher",
            ),
            models.CheckConstraint(
                condition=~Q(role="officer", authority=None),
                name="membership_officer_has_authority",
            ),
            models.UniqueConstraint(fields=["user", "operator"], name="membership_of_operator"),
            models.UniqueConstraint(
                fields=["user", "role", "authority"], name="membership_of_authority"
            ),
            models.UniqueConstraint(
                fields=["user", "role", "fishery"],
                condition=Q(authority=None, operator=None),
                name="membership_of_fishery",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.get_role_display()}"


class SignInLink(models.Model):
    """Lets its holder choose the account's password, once. Only a hash of its secret is kept."""

    user = models.OneToOneField(User, models.CASCADE, related_name="sign_in_link")
    secret_hash = models.CharField(max_length=64, unique=True)
    issued_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Link for {self.user}"
