"""Plain versions of compiled techniques, which only the tests compare against."""
