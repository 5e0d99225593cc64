"""What a search returns, and what it reports on the way."""
