<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Input\EntityValues;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Moderation;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\Planner;
use Drupal\entity_ferry\Save\Writer;

/**
 * Unpublishes the translations that Ferry wrote, in one revision.
 */
final class Unpublisher {

  public function __construct(
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly Moderation $moderation,
    private readonly Planner $planner,
    private readonly Writer $writer,
  ) {}

  /**
   * Unpublishes an entity, and notes in its record that this is no edit.
   */
  public function unpublish(ContentEntityInterface $entity, Record $record, SaveOptions $options): void {
    $fields = [$entity->getEntityType()->getKey('published') => [['value' => FALSE]]];
    if (($state = $this->moderation->unpublishedState($entity)) !== NULL) {
      $fields[Moderation::FIELD] = [['value' => $state]];
    }
    $translations = array_fill_keys($record->publishedLangcodes($entity), $fields);
    $values = new EntityValues($entity->getEntityTypeId(), $entity->bundle(), $record->uuid, $translations);
    $save = new EntitySave($values, parts: [], digest: '', draft: FALSE, overwrite: TRUE, languages: [], targets: [], body: NULL);
    $this->writer->write($this->planner->plan($save, $entity, NULL), $options, TRUE);

    $saved = $this->finder->loadFresh($entity->getEntityTypeId(), (int) $entity->id());
    $status = $this->fingerprints->take($saved, [$record->uuid => $translations]);
    $this->records->save($saved, $record->with(
      push: $options->push,
      digest: '',
      complete: FALSE,
      unpublished: TRUE,
      fingerprint: array_replace_recursive($record->fingerprint, $status),
    ));
  }

}
