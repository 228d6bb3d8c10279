"""Setting a fishery up in the browser, guided by a checklist."""
