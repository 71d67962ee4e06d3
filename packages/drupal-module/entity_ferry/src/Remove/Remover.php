<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\Conflicts;
use Drupal\entity_ferry\Save\Transactions;
use Drupal\entity_ferry\Undo\States;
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
    private readonly States $states,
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
  public function remove(string $type_id, string $uuid, bool $deletes, bool $overwrite, SaveOptions $options): array {
    $this->policy->checkWritable($type_id);
    $work = fn (): array => ['uuid' => $uuid] + $this->decide($type_id, $uuid, $deletes, $overwrite, $options);
    return $options->dryRun ? $work() : $this->transactions->run($this->deleter->lockNames($type_id, $uuid), $work);
  }

  /**
   * Goes through the rules of a removal, in order.
   *
   * @phpstan-return array<string, mixed>
   */
  private function decide(string $type_id, string $uuid, bool $deletes, bool $overwrite, SaveOptions $options): array {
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
    if (!$overwrite && ($conflict = $this->conflict($entity, $record, $deletes))) {
      return $conflict;
    }
    foreach ($deletes ? $this->dependents->of($entity, $options->undoLog) : [] as $dependent) {
      throw SaveFailure::inUse(...$dependent);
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
    $pending = $this->finder->pendingRevision($entity, array_keys($entity->getTranslationLanguages()));
    $known = $record->body?->sha256;
    $is_edited = $this->fingerprints->isEdited($entity, $record)
      || ($known !== NULL && $entity instanceof FileInterface && !in_array($this->bodies->sha256($entity->getFileUri(), $record->body), [NULL, $known], TRUE))
      || ($deletes && $this->conflicts->hasOwnValues($entity, $record));
    return $pending === NULL && !$is_edited ? NULL : [
      'status' => 'conflict',
      'reason' => $pending === NULL ? 'edited' : 'pending',
      'fingerprint' => hash('sha256', $this->states->of($entity, $record->body) . $pending),
    ];
  }

}
