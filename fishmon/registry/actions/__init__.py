"""Changes to operators, vessels, licences and closures."""
