"""Training. Nothing here is imported to analyse text."""
