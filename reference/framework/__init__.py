"""What runs the algorithms: events, the shared loop, options and guards."""
