"""For instructors: variants of a problem, handouts, quizzes and marking."""
