"""The web page: one file that opens from disk and asks nothing of the network."""
