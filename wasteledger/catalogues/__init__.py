"""The gettext catalogues: see docs/translating.md."""
