"""The accounts API: parse, authorise, call a service."""
