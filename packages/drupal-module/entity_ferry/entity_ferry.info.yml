name: Entity Ferry
type: module
description: Receives the content that Entity Ferry pushes from another site.
package: Web services
core_version_requirement: ^10.1 || ^11
php: 8.1
configure: entity_ferry.settings
