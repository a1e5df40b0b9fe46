"""Text, DOT and HTML pictures of what the other layers return."""
