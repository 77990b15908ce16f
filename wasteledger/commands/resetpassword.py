"""Print a link with which a user chooses a new password."""

import argparse

from wasteledger import startup
from wasteledger.commands import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL")


def run(args: argparse.Namespace) -> int:
    startup.set_up_django()
    startup.migrate()

    from accounts.models import User
    from accounts.services.passwords import reset_path

    user = User.objects.filter(email=args.email.strip().lower()).first()
    if user is None:
        raise CommandError(f"No user has the address {args.email}. `wasteledger adduser` adds one.")
    print(f"Give this link to {user.email}. It works once, within three days:")
    print(f"  {startup.site_url()}{reset_path(user)}")
    return 0
