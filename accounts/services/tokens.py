"""API tokens: shown once, stored hashed."""

import secrets
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import ApiToken, User
from accounts.services.digests import digest_of

# Noting every use would turn each read into a write.
LAST_USED_PRECISION = timedelta(minutes=10)


def tokens_of(user: User) -> QuerySet[ApiToken]:
    return user.api_tokens.filter(revoked_at=None)


def create_token(user: User, name: str) -> tuple[ApiToken, str]:
    """Create a token. Return it with its secret, which cannot be had again."""
    secret = f"wl_{secrets.token_hex(24)}"
    token = user.api_tokens.create(name=name, prefix=secret[:9], digest=digest_of(secret))
    return token, secret


def revoke_token(token: ApiToken) -> None:
    token.revoked_at = timezone.now()
    token.save(update_fields=["revoked_at"])


def revoke_all_tokens(user: User) -> None:
    tokens_of(user).update(revoked_at=timezone.now())


def use_token(secret: str) -> ApiToken | None:
    """Return the live token with this secret, and note that it was used."""
    live = ApiToken.objects.filter(revoked_at=None, user__is_active=True)
    token = live.select_related("user").filter(digest=digest_of(secret)).first()
    now = timezone.now()
    if token and (token.last_used_at is None or now - token.last_used_at > LAST_USED_PRECISION):
        token.last_used_at = now
        token.save(update_fields=["last_used_at"])
    return token
