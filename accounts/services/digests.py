import hashlib


def digest_of(secret: str) -> str:
    """Hash a random secret for storing. It cannot be guessed, so a fast hash will do."""
    return hashlib.sha256(secret.encode()).hexdigest()
