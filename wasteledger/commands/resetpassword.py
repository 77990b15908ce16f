"""Print a link with which a user chooses a new password."""

import argparse

from wasteledger import startup
from wasteledger.startup import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL")
    parser.add_argument(
        "--remove-two-step",
        action="store_true",
        help="also turn off two-step sign-in, for a user who has lost phone and recovery codes",
    )


def run(args: argparse.Namespace) -> int:
    startup.set_up_django()
    startup.migrate()

    from allauth.mfa.models import Authenticator

    from accounts.models import User
    from accounts.services.passwords import reset_path

    user = User.objects.filter(email=args.email.strip().lower()).first()
    if user is None:
        raise CommandError(f"No user has the address {args.email}. `wasteledger adduser` adds one.")
    if args.remove_two_step:
        Authenticator.objects.filter(user=user).delete()
        print(f"Two-step sign-in is off for {user.email}.")
    print(f"Give this link to {user.email}. It works once, within three days:")
    print(f"  {startup.site_url()}{reset_path(user)}")
    return 0
