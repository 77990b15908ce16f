"""The worker's jobs that build reports: for a download, and for a submission."""
