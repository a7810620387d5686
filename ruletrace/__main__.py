"""`python -m ruletrace`."""

from ruletrace.cli import main

if __name__ == "__main__":
    main()
