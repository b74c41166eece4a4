"""The examples, by the kind of mechanism."""
