"""One module for each format of catalogue file. ``formats`` recognises a file and calls its reader."""
