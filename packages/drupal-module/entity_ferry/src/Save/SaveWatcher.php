<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityChangedInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\entity_ferry\Integration\Trash;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Undo\States;
use Drupal\entity_ferry\Undo\UndoLog;

/**
 * Sees every entity that is saved or deleted while Ferry writes one.
 *
 * Other modules save further entities in their hooks. What they change in an
 * entity that Ferry wrote is a side effect, and must not pass for an edit.
 */
final class SaveWatcher {

  /**
   * The options of the request that is writing, if any is.
   */
  private ?SaveOptions $options = NULL;

  /**
   * The plan that it is writing, unless it is deleting.
   */
  private ?Plan $plan = NULL;

  /**
   * The entity and parts that it is writing, by UUID.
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
   * Each other entity that was saved, with its record, fingerprint and state.
   *
   * @var array<string, array{\Drupal\Core\Entity\ContentEntityInterface, \Drupal\entity_ferry\Record\Record, mixed[], string}|null>
   */
  private array $others = [];

  /**
   * The values of each redirect that the latest write deleted on its way.
   *
   * @var array<array<string, array<array<string, mixed>>>>
   */
  public array $deletedRedirects = [];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly CacheCleaner $caches,
    private readonly TypePolicy $policy,
    private readonly States $states,
    private readonly UndoLog $undoLog,
    private readonly Redirects $redirects,
    private readonly Trash $trash,
  ) {}

  /**
   * Runs the writing of a plan, then takes its side effects into the records.
   */
  public function watch(Plan $plan, SaveOptions $options, \Closure $write): void {
    $this->plan = $plan;
    $this->watchEntities(array_column($plan->candidates(), 'entity'), $options, $write);
  }

  /**
   * Does the same for any work on an entity and its parts, such as deleting.
   *
   * @phpstan-param \Drupal\Core\Entity\ContentEntityInterface[] $entities
   */
  public function watchEntities(array $entities, SaveOptions $options, \Closure $write): void {
    [$this->options, $this->deletedRedirects] = [$options, []];
    foreach ($entities as $entity) {
      $this->own[$entity->uuid()] = $entity;
    }
    try {
      $this->trash->bypass($write);
      foreach (array_filter($this->others) as [$entity, $record, $before, $state]) {
        if ($entity = $this->finder->loadFresh($entity->getEntityTypeId(), (int) $entity->id())) {
          $after = $this->fingerprints->take($entity, $record->fingerprint);
          $record->fingerprint = self::advance($record->fingerprint, $before, $after);
          $this->records->save($entity, $record);
          $this->undoLog->advance($entity->uuid(), $state, $this->states->of($entity, $record->body));
        }
      }
    }
    finally {
      $this->options = $this->plan = NULL;
      $this->own = $this->steps = $this->others = [];
    }
  }

  /**
   * Returns the undo log of the push or rollback that is writing, if any is.
   */
  public function log(): ?string {
    return $this->options?->undoLog;
  }

  /**
   * Tells whether an entity is a part of the one that Ferry is writing.
   */
  public function isOwnPart(ContentEntityInterface $entity): bool {
    return isset($this->plan?->parts[(string) $entity->uuid()]);
  }

  /**
   * Acts on hook_entity_predelete(). A deletion may take no other content.
   */
  public function beforeDelete(ContentEntityInterface $entity): void {
    if (!$this->options) {
      return;
    }
    $this->caches->noteSaved($entity);
    if (isset($this->own[(string) $entity->uuid()]) || TypePolicy::isPartType($entity->getEntityType())) {
      return;
    }
    if ($entity->getEntityTypeId() === 'redirect') {
      // An alias that another module makes, such as Pathauto, gets past Aliases.
      $page = $this->plan?->host->entity;
      if ($page && $page->getEntityTypeId() !== 'redirect' && $this->redirects->outranksAliasOf($entity, $page)) {
        throw SaveFailure::refused("Saving it would delete the site's redirect from /{$entity->get('redirect_source')->path}.");
      }
      $this->deletedRedirects[] = $this->redirects->valuesOf($entity);
    }
    elseif (!$this->plan && $this->policy->isSafe($entity->getEntityTypeId())) {
      throw SaveFailure::inUse($entity->getEntityTypeId(), $entity->id());
    }
  }

  /**
   * Acts on hook_entity_insert(). A redirect that a write causes is Ferry's.
   */
  public function afterInsert(ContentEntityInterface $entity): void {
    if ($this->options && $entity->getEntityTypeId() === 'redirect' && !isset($this->own[(string) $entity->uuid()])) {
      $this->redirects->noteCaused($entity, $this->options->push);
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
    if (!$this->options) {
      return;
    }
    $this->caches->noteSaved($entity);
    if (($this->own[(string) $entity->uuid()] ?? NULL) === $entity) {
      $this->plan?->reattach($entity);
    }
    if ($step = $this->steps[spl_object_id($entity)] ?? NULL) {
      unset($this->steps[spl_object_id($entity)]);
      $step();
    }
    elseif ($this->plan && ($own = $this->own[(string) $entity->uuid()] ?? NULL)) {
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
    $host = $this->finder->hostOf($entity);
    if (isset($this->own[(string) $host->uuid()])) {
      return FALSE;
    }
    $key = "{$host->getEntityTypeId()}:{$host->id()}";
    if (!array_key_exists($key, $this->others)) {
      $record = $this->records->load($host);
      $stored = $record ? $this->entityTypes->getStorage($host->getEntityTypeId())->loadUnchanged($host->id()) : NULL;
      $this->others[$key] = $record && $stored instanceof ContentEntityInterface ? [
        $stored,
        $record,
        $this->fingerprints->take($stored, $record->fingerprint),
        $this->states->of($stored, $record->body),
      ] : NULL;
    }
    [, $record, $before] = $this->others[$key] ?? [NULL, NULL, NULL];
    return $record && $host === $entity && $before === $record->fingerprint
      && ($record->draft || ($record->push === $this->options->push && $record->result['change'] !== 'unchanged'));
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
      if ($stored instanceof ContentEntityInterface && $stored instanceof EntityChangedInterface) {
        foreach (array_keys(array_intersect_key($entity->getTranslationLanguages(), $stored->getTranslationLanguages())) as $langcode) {
          $entity->getTranslation($langcode)->setChangedTime($stored->getTranslation($langcode)->getChangedTime());
        }
      }
    }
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
