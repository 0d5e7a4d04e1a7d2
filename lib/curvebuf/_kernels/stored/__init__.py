"""What fonts and drawings share: their files, their outlines and their places on the screen."""
