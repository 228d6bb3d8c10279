"""The Django admin: a window on the installation, through which nothing is edited."""
