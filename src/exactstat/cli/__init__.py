"""The command line: the same requests and Reports as the window."""
