"""From the text files in grammar/ to the tables that the chart reads."""
