entity_ferry.settings:
  title: Entity Ferry
  description: Choose what Entity Ferry may write to this site.
  parent: system.admin_config_services
  route_name: entity_ferry.settings
