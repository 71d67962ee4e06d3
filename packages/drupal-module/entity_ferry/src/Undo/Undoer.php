<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\BodyPlanner;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Remove\Deleter;
use Drupal\entity_ferry\Save\Transactions;

/**
 * Undoes one entry of an undo log, in the transaction that checks it.
 */
final class Undoer {

  public function __construct(
    private readonly Transactions $transactions,
    private readonly UndoLog $log,
    private readonly Retention $retention,
    private readonly Obstacles $obstacles,
    private readonly TypePolicy $policy,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Deleter $deleter,
    private readonly Restorer $restorer,
    private readonly Redirects $redirects,
  ) {}

  /**
   * Undoes what a push did to an entity, and returns the result.
   *
   * @phpstan-return array<string, mixed>
   */
  public function undo(string $type_id, string $uuid, SaveOptions $options): array {
    $this->policy->checkWritable($type_id);
    $old_uri = $type_id === 'file' ? $this->log->find($options->undoLog, $uuid)?->snapshot['file']['uri'] ?? NULL : NULL;
    $locks = [...$this->deleter->lockNames($type_id, $uuid), ...($old_uri ? [BodyPlanner::lockName($old_uri)] : [])];
    return $this->transactions->run($locks, fn (): array => ['uuid' => $uuid] + $this->decide($type_id, $uuid, $options));
  }

  /**
   * Checks an entry, then deletes or restores its entity.
   *
   * @phpstan-return array<string, mixed>
   */
  private function decide(string $type_id, string $uuid, SaveOptions $options): array {
    $entity = $this->finder->find($type_id, $uuid, TRUE);
    $entry = $this->log->find($options->undoLog, $uuid);
    if ($entry?->entityType !== $type_id || $this->retention->isExpired($options->undoLog)) {
      throw SaveFailure::refused('The undo log has no entry for it, or is past its time.');
    }
    if ($entry->undone) {
      return ['status' => 'undone'];
    }
    if ($obstacle = $this->obstacles->find($entry, $entity)) {
      return ['status' => $obstacle['code'] === 'waits' ? 'waits' : 'left'] + $obstacle;
    }
    if ($entry->snapshot) {
      $this->restorer->restore($entry, $entity, $options);
    }
    elseif ($entity) {
      $this->deleter->delete($entity, $this->records->load($entity), $options);
    }
    $this->redirects->restore($entry->redirects);
    $this->log->markUndone($entry);
    return ['status' => 'undone'];
  }

}
