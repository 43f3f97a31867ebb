"""Building, emulating and checking firmware: what the scripts in the folder above share."""
