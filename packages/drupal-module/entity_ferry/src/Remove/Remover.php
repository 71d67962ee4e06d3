<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\Input\Removal;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\PendingWork;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\Conflicts;
use Drupal\entity_ferry\Save\OwnValues;
use Drupal\entity_ferry\Save\Transactions;
use Drupal\entity_ferry\Undo\UndoLog;
use Drupal\entity_ferry\Undo\UndoRecorder;
use Drupal\file\FileInterface;

/**
 * Decides whether one entity is removed, and does it in the same transaction.
 */
final class Remover {

  public function __construct(
    private readonly Transactions $transactions,
    private readonly TypePolicy $policy,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly Bodies $bodies,
    private readonly Conflicts $conflicts,
    private readonly OwnValues $ownValues,
    private readonly PendingWork $pending,
    private readonly Referrers $referrers,
    private readonly Dependents $dependents,
    private readonly Deleter $deleter,
    private readonly Unpublisher $unpublisher,
    private readonly UndoLog $log,
    private readonly UndoRecorder $undo,
  ) {}

  /**
   * Deletes or unpublishes an entity, and returns its result.
   *
   * @phpstan-return array<string, mixed>
   */
  public function remove(Removal $removal, SaveOptions $options): array {
    [$type_id, $uuid] = [$removal->entityType, $removal->uuid];
    $this->policy->checkWritable($type_id);
    $work = fn (): array => ['uuid' => $uuid] + $this->decide($removal, $options);
    return $options->dryRun ? $work() : $this->transactions->run($this->deleter->lockNames($type_id, $uuid), $work);
  }

  /**
   * Goes through the rules of a removal, in order.
   *
   * @phpstan-return array<string, mixed>
   */
  private function decide(Removal $removal, SaveOptions $options): array {
    [$type_id, $uuid, $deletes] = [$removal->entityType, $removal->uuid, $removal->deletes];
    $entity = $this->finder->find($type_id, $uuid, !$options->dryRun);
    if (!$entity) {
      return ['status' => $this->log->find($options->undoLog, $uuid)?->state === '' ? 'removed' : 'unchanged'];
    }
    $record = $this->records->load($entity);
    if (!$record?->written) {
      return ['status' => 'unchanged'];
    }
    if (!$deletes && !$record->publishedLangcodes($entity)) {
      return ['status' => $record->unpublished && $record->push === $options->push ? 'removed' : 'unchanged'];
    }
    $conflict = $this->conflict($entity, $record, $deletes);
    if ($conflict && !($removal->overwrite && ($removal->seen ?? $conflict['fingerprint']) === $conflict['fingerprint'])) {
      return $conflict;
    }
    foreach ($deletes ? $this->dependents->of($entity, $options->undoLog) : [] as $dependent) {
      throw SaveFailure::inUse(...$dependent);
    }
    if ($referrer = $this->referrers->inTheWay($entity, $deletes, $removal->unlessUsed)) {
      throw SaveFailure::inUse($referrer->getEntityTypeId(), $referrer->id());
    }
    if (!$options->dryRun) {
      $entry = $this->undo->beforeRemoval($entity, $record, $deletes, $options);
      $deletes ? $this->deleter->delete($entity, $record, $options) : $this->unpublisher->unpublish($entity, $record, $options);
      $this->undo->finish($entry, $deletes ? NULL : $this->finder->loadFresh($type_id, (int) $entity->id()), $record->body);
    }
    return ['status' => 'removed'];
  }

  /**
   * Returns the answer for a conflict, or NULL if there is none.
   *
   * @phpstan-return array<string, mixed>|null
   */
  private function conflict(ContentEntityInterface $entity, Record $record, bool $deletes): ?array {
    $is_pending = $deletes ? $this->pending->goesWith($entity) : $this->pending->of($entity) !== NULL;
    $known = $record->body?->sha256;
    $is_edited = $this->fingerprints->isEdited($entity, $record)
      || ($known !== NULL && $entity instanceof FileInterface && !in_array($this->bodies->sha256($entity->getFileUri(), $record->body), [NULL, $known], TRUE))
      || ($deletes && $this->ownValues->exist($entity, $record));
    return !$is_pending && !$is_edited ? NULL : [
      'status' => 'conflict',
      'reason' => $is_pending ? 'pending' : 'edited',
      'fingerprint' => $this->conflicts->fingerprint($entity, $record),
    ];
  }

}
