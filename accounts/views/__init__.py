"""The account pages: parse, authorise, call a service."""
