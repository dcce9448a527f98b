"""Problems as questions for Moodle and Canvas."""
