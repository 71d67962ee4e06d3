<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Query\SelectInterface;
use Drupal\entity_ferry\File\KeptBodies;

/**
 * Decides how long a push can be rolled back, and clears what is older.
 */
final class Retention {

  private const BATCH = 500;

  public function __construct(
    private readonly Connection $database,
    private readonly ConfigFactoryInterface $config,
    private readonly TimeInterface $time,
    private readonly UndoLog $log,
    private readonly KeptBodies $kept,
  ) {}

  /**
   * Returns the days for which an undo log is kept, from its first entry.
   */
  public function days(): int {
    return max(1, (int) $this->config->get('entity_ferry.settings')->get('undo_days'));
  }

  /**
   * Tells whether a log is past its time, so that cron may have cleared some.
   */
  public function isExpired(string $log): bool {
    return ($this->log->startOf($log) ?? PHP_INT_MAX) < $this->cutoff();
  }

  /**
   * Clears the logs that are past their time, and what only they needed.
   */
  public function clear(): void {
    $cutoff = $this->cutoff();
    $old = fn (string $table, string $column): SelectInterface => $this->database->select($table, 't')
      ->fields('t', [$column])->condition('created', $cutoff, '<');
    foreach ($old(UndoLog::TABLE, 'log')->distinct()->execute()->fetchCol() as $log) {
      // The first entry goes last, so that a log is never short and in its time.
      $this->deleteAll(UndoLog::TABLE, $this->database->select(UndoLog::TABLE, 't')->fields('t', ['seq'])->condition('log', $log)->orderBy('seq', 'DESC'));
    }
    $this->deleteAll(Journal::TABLE, $old(Journal::TABLE, 'seq'));
    $this->kept->clear($this->days() * 86400);
  }

  /**
   * Returns the time before which a log must not have started.
   */
  private function cutoff(): int {
    return $this->time->getCurrentTime() - $this->days() * 86400;
  }

  /**
   * Deletes the rows that a query finds, a batch at a time.
   */
  private function deleteAll(string $table, SelectInterface $query): void {
    while ($seqs = $query->range(0, self::BATCH)->execute()->fetchCol()) {
      $this->database->delete($table)->condition('seq', $seqs, 'IN')->execute();
    }
  }

}
