"""Every write to accounts. A refusal is a ValidationError or PermissionDenied."""
