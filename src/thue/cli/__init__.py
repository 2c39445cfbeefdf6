"""The `thue` command."""
