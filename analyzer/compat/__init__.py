"""Stand-ins and plug-ins for other libraries. Each module is imported on its own."""
