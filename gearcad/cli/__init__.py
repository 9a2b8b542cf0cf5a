"""The `gearcad` command and its terminal output."""
