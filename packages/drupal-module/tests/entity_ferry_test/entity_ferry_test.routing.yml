entity_ferry_test.snapshot:
  path: /entity-ferry-test/snapshot
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\SnapshotController::snapshot
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
entity_ferry_test.account:
  path: /entity-ferry-test/account
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\EditorController::account
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
  options:
    _maintenance_access: true
entity_ferry_test.configure:
  path: /entity-ferry-test/configure
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\EditorController::configure
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
  options:
    _maintenance_access: true
entity_ferry_test.inspect:
  path: /entity-ferry-test/inspect
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\EditorController::inspect
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
  options:
    _maintenance_access: true
entity_ferry_test.edit:
  path: /entity-ferry-test/edit
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\EditorController::edit
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
  options:
    _maintenance_access: true
entity_ferry_test.delete:
  path: /entity-ferry-test/delete
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\EditorController::delete
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
  options:
    _maintenance_access: true
entity_ferry_test.content_clear:
  path: /entity-ferry-test/content/clear
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\ContentController::clear
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
entity_ferry_test.content_read:
  path: /entity-ferry-test/content/read
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\ContentController::read
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
entity_ferry_test.content_save:
  path: /entity-ferry-test/content/save
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\ContentController::save
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
entity_ferry_test.content_remove:
  path: /entity-ferry-test/content/remove
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry_test\ContentController::remove
  requirements:
    _permission: administer permissions
    _csrf_request_header_token: 'TRUE'
