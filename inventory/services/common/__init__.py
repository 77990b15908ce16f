"""What every service uses: access, refusals, paging, jobs and the addresses of pages."""
