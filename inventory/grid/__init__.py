"""A sheet as JSON for the browser: see docs/sheet-protocol.md. No Django."""
