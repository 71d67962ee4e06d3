services:
  entity_ferry_test.crash_subscriber:
    class: Drupal\entity_ferry_test\CrashSubscriber
    arguments: ['@database']
    tags:
      - { name: event_subscriber }
