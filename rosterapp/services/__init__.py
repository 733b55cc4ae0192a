"""What a user does, apart from how a page asks for it."""
