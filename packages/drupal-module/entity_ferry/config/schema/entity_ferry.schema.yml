entity_ferry.settings:
  type: config_object
  label: Entity Ferry settings
  mapping:
    entity_types:
      type: sequence
      label: Entity types that may be written, or none for all
      sequence:
        type: string
        label: Entity type
    request_bytes:
      type: integer
      label: Largest request, in bytes
    undo_days:
      type: integer
      label: Days for which a push can be rolled back
