entity_types: []
request_bytes: 16777216
undo_days: 30
