import pytest

from assessments.examples.demo import demo_is_wanted
from assessments.examples.demo_accounts import add_demo_accounts, close_demo_accounts
from assessments.examples.published import PUBLISHED, load_published
from fishmon.accounts.models import User
from fishmon.core.errors import Refused
from fishmon.registry.models import Fishery

pytestmark = pytest.mark.django_db


def test_an_installation_in_use_gets_no_demo_unasked():
    assert demo_is_wanted() and not User.objects.exists()
    Fishery.objects.create(slug="ours", name="Our lake")
    assert not demo_is_wanted()


def test_the_demo_never_writes_into_a_real_fishery_of_the_same_name():
    real = Fishery.objects.create(slug="kariba", name="The real Kariba")
    with pytest.raises(Refused, match="already a different fishery"):
        load_published(PUBLISHED[0])
    assert not real.agreed_totals.exists()


def test_demo_accounts_get_no_power_over_an_installation_in_use_and_can_be_closed(cast, small):
    add_demo_accounts(small, [])
    demo = User.objects.filter(is_demo=True)
    assert demo.count() == 5 and not demo.filter(is_superuser=True).exists()
    assert close_demo_accounts() == 5 and not demo.filter(is_active=True).exists()
