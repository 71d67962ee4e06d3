<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\Conflict;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Trash;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Undo\UndoRecorder;

/**
 * Saves over an entity that is in the trash, where its UUID cannot be used again.
 */
final class Reviver {

  public function __construct(
    private readonly Trash $trash,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly SaveWatcher $watcher,
    private readonly UndoRecorder $undo,
  ) {}

  /**
   * Takes an entity out of the trash, and runs its save. It counts as created.
   *
   * @phpstan-return array<string, mixed>
   *
   * @throws \Drupal\entity_ferry\Exception\Conflict
   *   If it had been edited, so that it stays in the trash as it was.
   */
  public function revive(ContentEntityInterface $trashed, SaveOptions $options, \Closure $save): array {
    $this->watcher->watchEntities([$trashed], $options, fn () => $this->trash->restore($trashed));
    $entity = $this->finder->loadFresh($trashed->getEntityTypeId(), (int) $trashed->id())
      ?? throw SaveFailure::refused("It is in the site's trash, and cannot be taken out. Restore or purge it there.");
    $this->undo->afterRevival($entity, $this->records->load($entity), $options);

    $result = $save();
    if ($result['status'] === 'conflict') {
      throw new Conflict($result);
    }
    $result['change'] = 'created';
    if ($record = $this->records->load($entity)) {
      $this->records->save($entity, $record->with(push: $options->push, result: $result));
    }
    return $result;
  }

}
