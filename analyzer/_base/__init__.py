"""What every stage needs: errors, files, encodings, tables and hashes."""
