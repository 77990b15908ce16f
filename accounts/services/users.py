"""Adding users with the authority of the command line."""

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import Membership, Organisation, Role, User
from accounts.services import first_owner, organisations


@transaction.atomic
def enrol(email: str, organisation_name: str, role: Role, password: str | None) -> Membership:
    """Give this address this role. With no password, a new user cannot sign in yet."""
    email = email.strip().lower()
    try:
        User._meta.get_field("email").clean(email, None)
    except ValidationError as error:
        raise ValidationError(f"{email!r} is not an email address.") from error

    organisation = _organisation_named(organisation_name.strip())
    organisations.lock(organisation.pk)
    user = User.objects.filter(email=email).first() or User.objects.create_user(email)
    if password is not None:
        validate_password(password, user)
        user.set_password(password)
        user.save(update_fields=["password"])
    membership, _ = user.memberships.get_or_create(
        organisation=organisation, defaults={"role": role}
    )
    organisations.assign_role(membership, role)
    organisation.invitations.filter(email=email).delete()
    return membership


def _organisation_named(name: str) -> Organisation:
    try:
        Organisation._meta.get_field("name").clean(name, None)
    except ValidationError as error:
        raise ValidationError("An organisation's name has 1 to 200 characters.") from error
    if not User.objects.exists():
        return first_owner.claim(name)
    matches = list(Organisation.objects.filter(name=name))
    if len(matches) > 1:
        raise ValidationError(
            f"{len(matches)} organisations are named {name}. "
            "Have an owner rename one, or invite the user from its members page."
        )
    return matches[0] if matches else Organisation.objects.create(name=name)
