"""List colouring, in which some vertices may take only the colours on their lists."""
