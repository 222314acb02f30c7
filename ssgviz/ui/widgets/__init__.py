"""Controls and dialogs that several pages share."""
