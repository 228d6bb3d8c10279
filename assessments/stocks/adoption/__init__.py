"""From a result, or a typed change, to a new version of the parameters."""
