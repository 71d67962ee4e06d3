entity_ferry.site:
  path: /entity-ferry/site
  methods: [GET]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::site
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.lookup:
  path: /entity-ferry/lookup
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::lookup
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.upload:
  path: /entity-ferry/upload
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::upload
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.save:
  path: /entity-ferry/save
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::save
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.remove:
  path: /entity-ferry/remove
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::remove
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.changes:
  path: /entity-ferry/changes
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::changes
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.referrers:
  path: /entity-ferry/referrers
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::referrers
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.undo:
  path: /entity-ferry/undo
  methods: [POST]
  defaults:
    _controller: Drupal\entity_ferry\Controller\ApiController::undo
  requirements:
    _permission: push content with entity ferry
    _user_is_logged_in: 'TRUE'
    _csrf_request_header_token: 'TRUE'
  options:
    _entity_ferry_api: true

entity_ferry.settings:
  path: /admin/config/services/entity-ferry
  defaults:
    _form: Drupal\entity_ferry\Form\SettingsForm
    _title: Entity Ferry
  requirements:
    _permission: administer site configuration
