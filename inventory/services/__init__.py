"""Every write: edit, import, recompute. Views and tasks only call these."""
