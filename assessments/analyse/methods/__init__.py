"""One module for each method, named after it, that defines `METHOD`."""
