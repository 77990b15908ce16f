"""The Django project. Nothing is imported here, so that `calculate` starts without Django."""
