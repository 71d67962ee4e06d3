name: Entity Ferry conformance
type: module
description: Lets the live tests act as an editor. For throwaway sites only.
package: Development
core_version_requirement: ^10.1 || ^11
dependencies:
  - drupal:basic_auth
  - drupal:content_moderation
  - drupal:content_translation
  - drupal:datetime
  - drupal:file
  - drupal:jsonapi
  - drupal:link
  - drupal:media
  - drupal:menu_link_content
  - drupal:node
  - drupal:path
  - drupal:taxonomy
  - entity_ferry:entity_ferry
  - paragraphs:paragraphs
