services:
  _defaults:
    autowire: true

  logger.channel.entity_ferry:
    class: Drupal\Core\Logger\LoggerChannel
    factory: ['@logger.factory', get]
    arguments: [entity_ferry]

  Drupal\entity_ferry\Admin\StatusReport: {}
  Drupal\entity_ferry\Controller\ApiController: {}
  Drupal\entity_ferry\EventSubscriber\RefusalSubscriber:
    tags: [{ name: event_subscriber }]
  Drupal\entity_ferry\Routing\RouteSubscriber:
    arguments: ['%authentication_providers%']
    tags: [{ name: event_subscriber }]

  Drupal\entity_ferry\EntityFinder: {}
  Drupal\entity_ferry\Limits: {}
  Drupal\entity_ferry\Lookup: {}
  Drupal\entity_ferry\PendingWork:
    arguments:
      $stores: '@keyvalue.expirable'

  Drupal\entity_ferry\File\Bodies: {}
  Drupal\entity_ferry\File\BodyPlanner: {}
  Drupal\entity_ferry\File\BodyWriter: {}
  Drupal\entity_ferry\File\KeptBodies: {}
  Drupal\entity_ferry\File\Staging: {}
  Drupal\entity_ferry\File\UriRules: {}

  Drupal\entity_ferry\Input\ItemChecker: {}
  Drupal\entity_ferry\Input\SaveParser: {}

  Drupal\entity_ferry\Integration\Aliases: {}
  Drupal\entity_ferry\Integration\Books:
    arguments:
      $manager: '@?book.manager'
  Drupal\entity_ferry\Integration\Canvas:
    arguments:
      $autoSaves: '@?Drupal\canvas\AutoSave\AutoSaveManager'
  Drupal\entity_ferry\Integration\InlineFiles:
    arguments:
      $usage: '@?file.usage'
  Drupal\entity_ferry\Integration\MediaItems: {}
  Drupal\entity_ferry\Integration\Moderation:
    arguments:
      $information: '@?content_moderation.moderation_information'
  Drupal\entity_ferry\Integration\Redirects: {}
  Drupal\entity_ferry\Integration\Trash:
    arguments:
      $manager: '@?trash.manager'

  Drupal\entity_ferry\Model\FieldModels: {}
  Drupal\entity_ferry\Model\ReferenceFields: {}
  Drupal\entity_ferry\Model\SiteDescriber: {}
  Drupal\entity_ferry\Model\TextFormats: {}
  Drupal\entity_ferry\Model\TypePolicy: {}

  Drupal\entity_ferry\Record\Fingerprints: {}
  Drupal\entity_ferry\Record\RecordStore: {}
  Drupal\entity_ferry\Record\ValueReader: {}

  Drupal\entity_ferry\Save\Batch:
    arguments:
      $logger: '@logger.channel.entity_ferry'
  Drupal\entity_ferry\Save\CacheCleaner:
    arguments:
      $memoryCache: '@entity.memory_cache'
      $checksum: '@cache_tags.invalidator.checksum'
  Drupal\entity_ferry\Save\CandidateBuilder: {}
  Drupal\entity_ferry\Save\ChangedTimes: {}
  Drupal\entity_ferry\Save\Conflicts: {}
  Drupal\entity_ferry\Save\EntitySaver: {}
  Drupal\entity_ferry\Save\Isolation: {}
  Drupal\entity_ferry\Save\OwnValues: {}
  Drupal\entity_ferry\Save\Planner: {}
  Drupal\entity_ferry\Save\Recorder: {}
  Drupal\entity_ferry\Save\Reviver: {}
  Drupal\entity_ferry\Save\SaveWatcher: {}
  Drupal\entity_ferry\Save\Transactions: {}
  Drupal\entity_ferry\Save\Validator: {}
  Drupal\entity_ferry\Save\Writer: {}

  Drupal\entity_ferry\Remove\Deleter: {}
  Drupal\entity_ferry\Remove\Dependents: {}
  Drupal\entity_ferry\Remove\Referrers: {}
  Drupal\entity_ferry\Remove\Remover: {}
  Drupal\entity_ferry\Remove\SharedParts: {}
  Drupal\entity_ferry\Remove\Unpublisher: {}

  Drupal\entity_ferry\Undo\Journal: {}
  Drupal\entity_ferry\Undo\Obstacles: {}
  Drupal\entity_ferry\Undo\References: {}
  Drupal\entity_ferry\Undo\Reporter: {}
  Drupal\entity_ferry\Undo\Restorer: {}
  Drupal\entity_ferry\Undo\Retention: {}
  Drupal\entity_ferry\Undo\Snapshots: {}
  Drupal\entity_ferry\Undo\States: {}
  Drupal\entity_ferry\Undo\Undoer: {}
  Drupal\entity_ferry\Undo\UndoLog: {}
  Drupal\entity_ferry\Undo\UndoRecorder: {}
