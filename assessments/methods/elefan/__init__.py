"""Growth from length frequencies alone, by ELEFAN."""
