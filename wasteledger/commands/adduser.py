"""Add a user to an organisation, creating either if need be."""

import argparse
import sys

from wasteledger import startup
from wasteledger.startup import CommandError

ROLES = ("owner", "compiler", "reviewer", "viewer")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL")
    parser.add_argument("--organisation", required=True, metavar="NAME")
    parser.add_argument("--role", choices=ROLES, default="owner", help="default: %(default)s")
    parser.add_argument("--token", action="store_true", help="print an API token as the last line")
    parser.add_argument(
        "--password-stdin",
        action="store_true",
        help="read the password from standard input, instead of printing a link to choose one",
    )


def run(args: argparse.Namespace) -> int:
    password = sys.stdin.readline().rstrip("\r\n") if args.password_stdin else None
    startup.set_up_django()
    startup.migrate()

    from django.core.exceptions import ValidationError

    from accounts.models import Role
    from accounts.services import passwords, tokens, users

    try:
        membership = users.enrol(args.email, args.organisation, Role(args.role), password)
    except ValidationError as error:
        raise CommandError(" ".join(error.messages)) from error

    user = membership.user
    print(f"{user.email} is now {membership.role} of {membership.organisation}.")
    if not user.has_usable_password():
        print("They choose a password with this link, which works once within three days:")
        print(f"  {startup.site_url()}{passwords.reset_path(user)}")
    if args.token:
        _, secret = tokens.create_token(user, "Command line")
        print(f"Their API token, which is not shown again:\n{secret}")
    return 0
