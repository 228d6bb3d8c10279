"""Tables of raised catch for other bodies: FAO, and a partner authority."""
