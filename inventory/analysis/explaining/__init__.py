"""Where a number comes from, told one step at a time from the real calculation."""
