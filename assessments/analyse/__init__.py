"""One description of each method, shared by the command and the workbench."""
