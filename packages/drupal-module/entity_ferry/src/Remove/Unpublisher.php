<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityPublishedInterface;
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
    $translations = array_fill_keys($record->publishedLangcodes($entity), $this->fields($entity));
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

  /**
   * Adds the values that unpublish single translations to a save that asks for it.
   *
   * Only those count that Ferry wrote, that are published, and that the save
   * does not send.
   */
  public function addTo(EntitySave $save, ContentEntityInterface $entity, ?Record $record): EntitySave {
    if (!$save->unpublish) {
      return $save;
    }
    $values = $save->values;
    $langcodes = array_diff(array_intersect($record?->publishedLangcodes($entity) ?? [], $save->unpublish), array_keys($values->translations));
    $can_differ = $langcodes && $entity->getFieldDefinition($entity->getEntityType()->getKey('published'))->isTranslatable();
    $translations = $values->translations + ($can_differ ? array_fill_keys($langcodes, $this->fields($entity)) : []);
    return $save->with(values: new EntityValues($values->entityType, $values->bundle, $values->uuid, $translations), unpublish: $langcodes);
  }

  /**
   * Tells whether any translation is published. NULL for a type with no status.
   */
  public static function hasPublished(ContentEntityInterface $entity): ?bool {
    if (!$entity instanceof EntityPublishedInterface) {
      return NULL;
    }
    $is_published = static fn (string $langcode): bool => $entity->getTranslation($langcode)->isPublished();
    return (bool) array_filter(array_keys($entity->getTranslationLanguages()), $is_published);
  }

  /**
   * Returns the values that unpublish a translation.
   *
   * @phpstan-return array<string, array<array<string, mixed>>>
   */
  private function fields(ContentEntityInterface $entity): array {
    $state = $this->moderation->unpublishedState($entity);
    return [$entity->getEntityType()->getKey('published') => [['value' => FALSE]]] + ($state === NULL ? [] : [Moderation::FIELD => [['value' => $state]]]);
  }

}
