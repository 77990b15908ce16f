"""The pages. Thin: parse, authorise, call a service."""
