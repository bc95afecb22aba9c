"""What an analysis gives back, and its explanations."""
