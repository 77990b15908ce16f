import hashlib


def digest_of(secret: str) -> str:
    """What is stored in place of a random secret. It cannot be guessed, so a fast hash will do."""
    return hashlib.sha256(secret.encode()).hexdigest()
