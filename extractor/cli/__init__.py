"""The `tariffs` command. Commands stay thin: they call the rooms and print."""
