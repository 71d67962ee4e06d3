<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\File\KeptBodies;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Save\Plan;
use Drupal\entity_ferry\Save\SaveWatcher;

/**
 * Writes the undo log, within the transaction of each save or removal.
 *
 * @phpstan-import-type Fingerprint from \Drupal\entity_ferry\Record\Fingerprints
 */
final class UndoRecorder {

  public function __construct(
    private readonly UndoLog $log,
    private readonly Snapshots $snapshots,
    private readonly States $states,
    private readonly KeptBodies $kept,
    private readonly SaveWatcher $watcher,
  ) {}

  /**
   * Begins the entry for a plan that is about to be written.
   */
  public function beforeSave(Plan $plan, SaveOptions $options): Entry {
    [$values, $stored, $place] = [$plan->host->values, $plan->host->stored, $plan->placement];
    $entry = $this->open($options, $values->uuid) ?? new Entry(
      $options->undoLog,
      $options->push,
      $values->entityType,
      $values->uuid,
      $stored ? 'updated' : 'created',
      $stored ? $this->snapshots->take($stored, $plan->record) : NULL,
    );
    if ($place?->oldSha256 !== NULL && ($place->write || $place->uri !== $place->oldUri)) {
      $this->kept->keep($place->oldUri, $place->oldSha256);
    }
    return $entry;
  }

  /**
   * Begins the entry for an entity that is about to be deleted or unpublished.
   */
  public function beforeRemoval(ContentEntityInterface $entity, Record $record, bool $deletes, SaveOptions $options): Entry {
    $snapshot = $this->snapshots->take($entity, $record);
    if (isset($snapshot['file']['sha256'])) {
      $this->kept->keep($snapshot['file']['uri'], $snapshot['file']['sha256']);
    }
    $action = $deletes ? 'deleted' : 'unpublished';
    return $this->open($options, $entity->uuid())
      ?? new Entry($options->undoLog, $options->push, $entity->getEntityTypeId(), $entity->uuid(), $action, $snapshot, id: (int) $entity->id());
  }

  /**
   * Stores the entry for an entity that has just been taken out of the trash.
   */
  public function afterRevival(ContentEntityInterface $entity, ?Record $record, SaveOptions $options): void {
    $snapshot = ['trashed' => TRUE] + $this->snapshots->take($entity, $record);
    $entry = $this->open($options, $entity->uuid())
      ?? new Entry($options->undoLog, $options->push, $entity->getEntityTypeId(), $entity->uuid(), 'updated', $snapshot);
    $this->finish($entry, $entity, $record?->body);
  }

  /**
   * Stores an entry, given the entity as it is now, unless it is deleted.
   *
   * @phpstan-param Fingerprint $fingerprint
   */
  public function finish(Entry $entry, ?ContentEntityInterface $entity, ?BodyRecord $body, array $fingerprint = []): void {
    $entry->id = (int) ($entity?->id() ?? $entry->id);
    $entry->state = $entity ? $this->states->of($entity, $body, $fingerprint) : '';
    $entry->redirects = [...$entry->redirects, ...$this->watcher->deletedRedirects];
    $this->log->save($entry);
  }

  /**
   * Loads the entry of an entity that the push has written before, as a draft.
   */
  private function open(SaveOptions $options, string $uuid): ?Entry {
    $entry = $this->log->find($options->undoLog, $uuid);
    return $entry?->undone ? NULL : $entry;
  }

}
