<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Transaction;
use Drupal\entity_ferry\Limits;

/**
 * Runs one save in a transaction, under locks that end with it.
 *
 * A lock is a row that the transaction inserts and deletes. Unlike one of
 * Drupal's locks it neither expires during a slow save nor outlives a crash.
 */
final class Transactions {

  private const LOCK_TABLE = 'entity_ferry_lock';

  /**
   * The open transaction.
   *
   * Drupal commits when this object is destroyed, which exit() would do to a
   * local variable.
   */
  private ?Transaction $transaction = NULL;

  /**
   * What to do outside the database after a commit, and after a rollback.
   *
   * @var array{commit: \Closure[], rollback: \Closure[]}
   */
  private array $steps = ['commit' => [], 'rollback' => []];

  /**
   * Whether the request has had a transaction yet.
   */
  private bool $prepared = FALSE;

  /**
   * Whether Drupal has lost track of the connection's transactions.
   */
  private bool $broken = FALSE;

  public function __construct(
    private readonly Connection $database,
    private readonly CacheCleaner $caches,
    private readonly Isolation $isolation,
  ) {}

  /**
   * Names the lock on an entity.
   */
  public static function lockName(string $uuid): string {
    return 'uuid:' . strtolower($uuid);
  }

  /**
   * Tells whether an error came from a lock or a deadlock.
   */
  public static function isContention(\Throwable $error): bool {
    for ($cause = $error; $cause; $cause = $cause->getPrevious()) {
      [$state, $code] = ($cause instanceof \PDOException ? $cause->errorInfo ?? [] : []) + [NULL, NULL];
      // SQLite's 5 and 6 and MySQL's 1205 are time-outs. MySQL's 1305 is for a
      // savepoint that went with the transaction which lost a deadlock.
      if (in_array($state, ['40001', '40P01', '55P03'], TRUE) || (in_array($state, ['HY000', '42000'], TRUE) && in_array($code, [5, 6, 1205, 1305], TRUE))) {
        return TRUE;
      }
    }
    return FALSE;
  }

  /**
   * Runs some work, and commits it unless it throws.
   *
   * @phpstan-param string[] $lock_names
   * @phpstan-return array<string, mixed>
   */
  public function run(array $lock_names, \Closure $work): array {
    $this->prepare();
    $locks = array_unique(array_map(static fn (string $name): string => hash('sha256', $name), $lock_names));
    sort($locks);
    $this->transaction = $this->database->startTransaction();
    try {
      if ($this->database->databaseType() === 'pgsql') {
        $this->database->query(sprintf("SET LOCAL lock_timeout = '%ds'", Limits::LOCK_WAIT_SECONDS));
      }
      // A write comes first: SQLite does not wait for a lock after a read.
      foreach ($locks as $lock) {
        $this->database->insert(self::LOCK_TABLE)->fields(['name' => $lock])->execute();
      }
      $result = $work();
      $this->database->delete(self::LOCK_TABLE)->condition('name', $locks, 'IN')->execute();
    }
    catch (\Throwable $error) {
      $this->rollBack();
      throw $error;
    }
    $this->commit();
    return $result;
  }

  /**
   * Adds a step for when the open transaction has been committed.
   */
  public function onCommit(\Closure $step): void {
    $this->steps['commit'][] = $step;
  }

  /**
   * Adds a step for when the open transaction is rolled back.
   */
  public function onRollback(\Closure $step): void {
    $this->steps['rollback'][] = $step;
  }

  /**
   * Tells whether the request must start no further transaction.
   */
  public function isBroken(): bool {
    return $this->broken;
  }

  /**
   * Sets how the request locks, and guards against PHP ending within a save.
   */
  private function prepare(): void {
    if ($this->prepared) {
      return;
    }
    $this->prepared = TRUE;
    $this->isolation->avoidGapLocks();
    match ($this->database->databaseType()) {
      'sqlite' => $this->database->query(sprintf('PRAGMA busy_timeout = %d', Limits::LOCK_WAIT_SECONDS * 1000))->fetchAll(),
      'mysql' => $this->database->query(sprintf('SET SESSION innodb_lock_wait_timeout = %d', Limits::LOCK_WAIT_SECONDS)),
      default => NULL,
    };
    // This goes first, since Drupal's own shutdown commits whatever is open.
    $callbacks = &drupal_register_shutdown_function($this->rollBack(...));
    array_unshift($callbacks, array_pop($callbacks));
  }

  /**
   * Commits the open transaction.
   */
  private function commit(): void {
    [$transaction, $this->transaction] = [$this->transaction, NULL];
    try {
      self::callIfPresent($transaction, 'commitOrRelease');
      unset($transaction);
    }
    catch (\Throwable $error) {
      $this->broken = TRUE;
      throw $error;
    }
    $this->caches->afterCommit();
    $this->runSteps('commit');
  }

  /**
   * Rolls the open transaction back, if there is one.
   */
  private function rollBack(): void {
    if (!$this->transaction) {
      return;
    }
    // The files go back first, while the locks are still held.
    $this->runSteps('rollback');
    try {
      $this->transaction->rollBack();
    }
    catch (\Throwable) {
      // A savepoint is still open, or the database has rolled back by itself.
      $this->broken = TRUE;
      // Drupal 10.1 does not hand out its client, and has rolled back by now.
      $client = self::callIfPresent($this->database, 'getClientConnection');
      if (!$client instanceof \PDO) {
        $client?->rollback();
      }
      elseif ($client->inTransaction()) {
        $client->rollBack();
      }
    }
    try {
      $this->transaction = NULL;
      $this->caches->afterRollback();
    }
    catch (\Throwable) {
      $this->broken = TRUE;
    }
  }

  /**
   * Runs the steps for one outcome, and forgets those for the other.
   */
  private function runSteps(string $outcome): void {
    [$steps, $this->steps] = [$this->steps[$outcome], ['commit' => [], 'rollback' => []]];
    foreach ($steps as $step) {
      $step();
    }
  }

  /**
   * Calls a method that older versions of Drupal lack.
   */
  private static function callIfPresent(object $object, string $method): mixed {
    return method_exists($object, $method) ? $object->$method() : NULL;
  }

}
