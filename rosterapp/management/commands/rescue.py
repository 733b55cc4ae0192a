from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils.crypto import get_random_string

from rosterapp.services.accounts import users

UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


class Command(BaseCommand):
    help = "Let a locked-out administrator back in: give the account a new password and lift its lock-out."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.allow_abbrev = False
        parser.add_argument("username", nargs="?", default="", help="leave it out to list the administrators")
        parser.add_argument("--data-dir", help="where the data is kept, if not in the usual place")

    def handle(self, *, username: str, **options: Any) -> None:
        try:
            found = users.named(username)
        except DatabaseError as error:
            raise CommandError(f"The accounts could not be read: {error}. Is --data-dir right?") from error
        if len(found) != 1:
            names = ", ".join(User.objects.filter(is_superuser=True).values_list("username", flat=True))
            unknown = f"Nobody has the username {username}." if username else "Say whose account to rescue."
            raise CommandError(f"{unknown} Administrators: {names or 'none yet'}.")
        [user] = found
        password = "-".join(get_random_string(4, UNMISTAKABLE) for _part in range(4))
        users.rescue(user, password)
        self.stdout.write(f"{user.username} is an active administrator. Sign in, then change this password:")
        self.stdout.write(f"  {password}")
