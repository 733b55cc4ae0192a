"""What the `serve` command needs to run the application on one machine."""
