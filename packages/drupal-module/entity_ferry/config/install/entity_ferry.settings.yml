entity_types: []
request_bytes: 16777216
