"""Makes the bundled robots and examples. Run `python3 -m assets.generator` in the checkout."""
