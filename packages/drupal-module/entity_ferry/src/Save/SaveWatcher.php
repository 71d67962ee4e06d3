<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityChangedInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\RecordStore;

/**
 * Sees every entity that is saved while Ferry saves one.
 *
 * Other modules save further entities in their hooks. What they change in an
 * entity that Ferry wrote is a side effect, and must not pass for an edit.
 */
final class SaveWatcher {

  /**
   * How far up to follow the parents of a part, which could form a loop.
   */
  private const MAX_DEPTH = 100;

  /**
   * The push that is saving, if any is.
   */
  private ?string $push = NULL;

  /**
   * The plan that it is writing.
   */
  private ?Plan $plan = NULL;

  /**
   * The plan's entity and parts, by UUID.
   *
   * @var array<string, \Drupal\Core\Entity\ContentEntityInterface>
   */
  private array $own = [];

  /**
   * What to do when an entity reaches the presave hook, by its object's ID.
   *
   * @var array<int, \Closure>
   */
  private array $steps = [];

  /**
   * Each other entity that was saved, with its record and prior fingerprint.
   *
   * @var array<string, array|null>
   */
  private array $others = [];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly CacheCleaner $caches,
  ) {}

  /**
   * Runs the writing of a plan, then takes its side effects into the records.
   */
  public function watch(Plan $plan, string $push, \Closure $write): void {
    [$this->push, $this->plan] = [$push, $plan];
    foreach ($plan->candidates() as $candidate) {
      $this->own[$candidate->entity->uuid()] = $candidate->entity;
    }
    try {
      $write();
      foreach (array_filter($this->others) as [$entity, $record, $before]) {
        if ($entity = $this->finder->loadFresh($entity->getEntityTypeId(), (int) $entity->id())) {
          $after = $this->fingerprints->take($entity, $record->fingerprint);
          $record->fingerprint = self::advance($record->fingerprint, $before, $after);
          $this->records->save($entity, $record);
        }
      }
    }
    finally {
      $this->push = $this->plan = NULL;
      $this->own = $this->steps = $this->others = [];
    }
  }

  /**
   * Runs a step within an entity's next save, once its fields have prepared.
   */
  public function afterFieldsPresave(ContentEntityInterface $entity, \Closure $step): void {
    $this->steps[spl_object_id($entity)] = $step;
  }

  /**
   * Acts on hook_entity_presave().
   */
  public function beforeSave(ContentEntityInterface $entity): void {
    if ($this->push === NULL) {
      return;
    }
    $this->caches->noteSaved($entity);
    if (($this->own[(string) $entity->uuid()] ?? NULL) === $entity) {
      $this->plan->reattach($entity);
    }
    if ($step = $this->steps[spl_object_id($entity)] ?? NULL) {
      unset($this->steps[spl_object_id($entity)]);
      $step();
    }
    elseif ($own = $this->own[(string) $entity->uuid()] ?? NULL) {
      $this->plan->savedByOthers = $this->plan->savedByOthers || $own !== $entity;
      $this->keepRevision($entity);
    }
    elseif (!$entity->isNew() && $this->noteOther($entity)) {
      $this->keepRevision($entity);
    }
  }

  /**
   * Notes how another entity of Ferry's is stored, before a hook changes it.
   *
   * @return bool
   *   Whether its revision is a draft's or this push's, and is not edited.
   */
  private function noteOther(ContentEntityInterface $entity): bool {
    $host = $this->hostOf($entity);
    if (isset($this->own[(string) $host->uuid()])) {
      return FALSE;
    }
    $key = "{$host->getEntityTypeId()}:{$host->id()}";
    if (!array_key_exists($key, $this->others)) {
      $record = $this->records->load($host);
      $stored = $record ? $this->entityTypes->getStorage($host->getEntityTypeId())->loadUnchanged($host->id()) : NULL;
      $this->others[$key] = $stored ? [$stored, $record, $this->fingerprints->take($stored, $record->fingerprint)] : NULL;
    }
    [, $record, $before] = $this->others[$key] ?? [NULL, NULL, NULL];
    return $record && $host === $entity && $before === $record->fingerprint
      && ($record->draft || ($record->push === $this->push && $record->result['change'] !== 'unchanged'));
  }

  /**
   * Keeps a further save in the revision, and at the time, that Ferry gave.
   */
  private function keepRevision(ContentEntityInterface $entity): void {
    if ($entity->isNew() || !$entity->isDefaultRevision()) {
      return;
    }
    if ($entity->getEntityType()->isRevisionable() && $entity->isNewRevision()) {
      $entity->setNewRevision(FALSE);
    }
    if ($entity instanceof EntityChangedInterface) {
      $stored = $this->entityTypes->getStorage($entity->getEntityTypeId())->loadUnchanged($entity->id());
      foreach (array_keys(array_intersect_key($entity->getTranslationLanguages(), $stored?->getTranslationLanguages() ?? [])) as $langcode) {
        $entity->getTranslation($langcode)->setChangedTime($stored->getTranslation($langcode)->getChangedTime());
      }
    }
  }

  /**
   * Returns the entity that a part belongs to, or any other entity itself.
   */
  private function hostOf(ContentEntityInterface $entity): ContentEntityInterface {
    for ($depth = 0; $depth < self::MAX_DEPTH && TypePolicy::isPartType($type = $entity->getEntityType()); $depth++) {
      $parent_type = (string) $entity->get($type->get('entity_revision_parent_type_field'))->value;
      $parent_id = $entity->get($type->get('entity_revision_parent_id_field'))->value;
      $parent = $parent_id && $this->entityTypes->hasDefinition($parent_type) ? $this->entityTypes->getStorage($parent_type)->load($parent_id) : NULL;
      if (!$parent instanceof ContentEntityInterface) {
        break;
      }
      $entity = $parent;
    }
    return $entity;
  }

  /**
   * Takes the later hash of each field that had not been edited before.
   */
  private static function advance(mixed $recorded, mixed $before, mixed $after): mixed {
    if (!is_array($recorded)) {
      return $recorded === $before ? $after : $recorded;
    }
    foreach ($recorded as $key => $value) {
      $recorded[$key] = self::advance($value, $before[$key], $after[$key]);
    }
    return $recorded;
  }

}
