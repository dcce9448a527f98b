"""What the methods that find end moments share: spans, their loads and movements, and the statics that follows."""
