<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Query\SelectInterface;
use Drupal\layout_builder\Section;
use Drupal\layout_builder\SectionComponent;

/**
 * Keeps the entries of all undo logs in the module's table.
 */
final class UndoLog {

  public const TABLE = 'entity_ferry_undo';

  public function __construct(
    private readonly Connection $database,
    private readonly TimeInterface $time,
  ) {}

  /**
   * Loads a log's latest entry for an entity.
   */
  public function find(string $log, string $uuid): ?Entry {
    // An entity has few entries. A condition on the log could mislead a planner.
    $logs = $this->database->query('SELECT [seq], [log] FROM {' . self::TABLE . '} WHERE [uuid] = :uuid', [':uuid' => strtolower($uuid)])->fetchAllKeyed();
    $seqs = array_keys($logs, $log, TRUE);
    return $seqs ? $this->load(max($seqs)) : NULL;
  }

  /**
   * Tells whether a log has an entry for an entity that is yet to be undone.
   */
  public function isOpen(string $log, string $uuid): bool {
    return $this->find($log, $uuid)?->undone === FALSE;
  }

  /**
   * Tells whether a log has the deletion of an entity, and it is yet to be undone.
   */
  public function hasDeleted(string $log, string $type_id, int $id): bool {
    return (bool) $this->select()->fields('u', ['seq'])->condition('log', $log)->condition('entity_type', $type_id)
      ->condition('entity_id', $id)->condition('state', '')->condition('undone', 0)->range(0, 1)->execute()->fetchField();
  }

  /**
   * Loads an entry.
   */
  public function load(int $seq): ?Entry {
    $row = $this->select()->fields('u')->condition('seq', $seq)->execute()->fetchObject();
    if (!$row) {
      return NULL;
    }
    $classes = [Section::class, SectionComponent::class];
    [$snapshot, $redirects] = $row->data ? unserialize($row->data, ['allowed_classes' => $classes]) : [NULL, []];
    return new Entry(
      $row->log,
      $row->push,
      $row->entity_type,
      $row->uuid,
      $row->action,
      $snapshot,
      $redirects,
      (int) $row->entity_id,
      $row->state,
      (bool) $row->undone,
      $seq,
    );
  }

  /**
   * Lists the places of some of a log's entries, in order.
   *
   * @phpstan-return int[]
   */
  public function page(string $log, int $after, int $limit): array {
    $query = $this->select()->fields('u', ['seq'])->condition('log', $log)->condition('seq', $after, '>');
    return array_map('intval', $query->orderBy('seq')->range(0, $limit)->execute()->fetchCol());
  }

  /**
   * Returns the time of a log's first entry, if it has any.
   */
  public function startOf(string $log): ?int {
    $time = $this->select()->fields('u', ['created'])->condition('log', $log)->orderBy('seq')->range(0, 1)->execute()->fetchField();
    return $time === FALSE ? NULL : (int) $time;
  }

  /**
   * Returns the latest push that wrote an entity after an entry, and still holds.
   */
  public function laterPush(Entry $entry): ?string {
    $query = $this->select()->fields('u', ['push'])->condition('uuid', $entry->uuid)->condition('seq', $entry->seq, '>')->condition('undone', 0);
    $push = $query->orderBy('seq', 'DESC')->range(0, 1)->execute()->fetchField();
    return $push === FALSE ? NULL : $push;
  }

  /**
   * Writes an entry.
   */
  public function save(Entry $entry): void {
    $fields = [
      'entity_id' => $entry->id,
      'state' => $entry->state,
      'data' => $entry->snapshot || $entry->redirects ? serialize([$entry->snapshot, $entry->redirects]) : '',
    ];
    if ($entry->seq !== NULL) {
      $this->database->update(self::TABLE)->fields($fields)->condition('seq', $entry->seq)->execute();
      return;
    }
    $this->database->insert(self::TABLE)->fields($fields + [
      'log' => $entry->log,
      'push' => $entry->push,
      'entity_type' => $entry->entityType,
      'uuid' => strtolower($entry->uuid),
      'action' => $entry->action,
      'undone' => 0,
      'created' => $this->time->getCurrentTime(),
    ])->execute();
  }

  /**
   * Marks an entry as undone, and drops its snapshot.
   */
  public function markUndone(Entry $entry): void {
    $this->database->update(self::TABLE)->fields(['undone' => 1, 'data' => ''])->condition('seq', $entry->seq)->execute();
  }

  /**
   * Takes a change that was no edit into the entries that expect the old state.
   */
  public function advance(string $uuid, string $before, string $after): void {
    if ($before !== $after) {
      $this->database->update(self::TABLE)->fields(['state' => $after])->condition('uuid', strtolower($uuid))->condition('state', $before)->execute();
    }
  }

  /**
   * Starts a query of the table.
   */
  private function select(): SelectInterface {
    return $this->database->select(self::TABLE, 'u');
  }

}
