"""From text to the model: values, units and names, with errors that give the line, the cause and the fix."""
