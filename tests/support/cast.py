from accounts.models import Membership, User

PASSWORD = "a password for tests only"


def add_member(organisation, email, role):
    user = User.objects.create_user(email, PASSWORD)
    Membership.objects.create(user=user, organisation=organisation, role=role)
    return user
