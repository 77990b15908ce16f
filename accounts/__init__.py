"""Users, organisations, roles, invitations and API tokens."""
