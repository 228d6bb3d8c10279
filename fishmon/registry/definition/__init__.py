"""The fishery file, fishery.toml: its keys, its checks, and storing it."""
