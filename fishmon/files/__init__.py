"""Reading and writing tables. Each app registers its own kinds."""
