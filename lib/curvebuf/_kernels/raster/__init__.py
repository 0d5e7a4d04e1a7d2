"""From edges to spans of coverage."""
