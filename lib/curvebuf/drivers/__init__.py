"""One module for each controller, with one class named after it. Import only the one that you need."""
