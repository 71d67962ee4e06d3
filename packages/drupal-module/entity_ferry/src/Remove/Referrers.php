<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Model\ReferenceFields;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\PendingWork;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\OwnValues;
use Drupal\entity_ferry\Undo\References;

/**
 * Finds the content that a removal would leave with a dead reference.
 */
final class Referrers {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFinder $finder,
    private readonly TypePolicy $policy,
    private readonly ReferenceFields $fields,
    private readonly References $references,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly OwnValues $ownValues,
    private readonly PendingWork $pending,
  ) {}

  /**
   * Returns the first entity that keeps another from being removed, if any.
   *
   * A deletion waits for the site's own and edited content. With $unless_used,
   * any removal waits for whatever shows the entity. Dependents has the users
   * of a file.
   */
  public function inTheWay(ContentEntityInterface $target, bool $deletes, bool $unless_used): ?ContentEntityInterface {
    if ($target->getEntityTypeId() === 'file' || (!$deletes && !$unless_used)) {
      return NULL;
    }
    $seen = [$target->uuid() => TRUE];
    foreach ($this->candidates($target) as $candidate) {
      $host = $this->finder->hostOf($candidate);
      if (isset($seen[$host->uuid()]) || TypePolicy::isPartType($host->getEntityType())) {
        continue;
      }
      $seen[$host->uuid()] = TRUE;
      $counts = $unless_used ? $deletes || Unpublisher::hasPublished($host) !== FALSE : !$this->isInStep($host);
      if ($counts && References::include($this->references->of($host), $target)) {
        return $host;
      }
    }
    return NULL;
  }

  /**
   * Yields the entities and parts that refer to a target, or embed it, in any revision.
   *
   * @phpstan-return \Generator<\Drupal\Core\Entity\ContentEntityInterface>
   */
  private function candidates(ContentEntityInterface $target): \Generator {
    $searches = [];
    foreach ($this->fields->pointingAt($target->getEntityTypeId()) as [$type_id, $name]) {
      $searches[] = [$type_id, "$name.target_id", $target->id(), '='];
    }
    foreach ($target->getEntityTypeId() === 'media' ? $this->fields->texts() : [] as [$type_id, $name]) {
      $searches[] = [$type_id, "$name.value", $target->uuid(), 'CONTAINS'];
    }
    foreach ($searches as [$type_id, $column, $value, $operator]) {
      if (!$this->policy->isSearchable($type_id)) {
        continue;
      }
      $storage = $this->entityTypes->getStorage($type_id);
      $query = $storage->getQuery()->accessCheck(FALSE)->condition($column, $value, $operator);
      foreach (array_unique(($storage->getEntityType()->isRevisionable() ? $query->allRevisions() : $query)->execute()) as $id) {
        if ($entity = $this->finder->loadFresh($type_id, (int) $id)) {
          yield $entity;
        }
      }
    }
  }

  /**
   * Tells whether an entity holds nothing but what Ferry last sent.
   */
  private function isInStep(ContentEntityInterface $entity): bool {
    $record = $this->records->load($entity);
    return $record && $this->pending->of($entity) === NULL && !$this->fingerprints->isEdited($entity, $record) && !$this->ownValues->exist($entity, $record);
  }

}
