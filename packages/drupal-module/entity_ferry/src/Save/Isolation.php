<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Database\Connection;
use Drupal\Core\StringTranslation\TranslatableMarkup;

/**
 * Keeps Ferry's transactions from deadlocking editors' on MySQL and MariaDB.
 *
 * Above READ COMMITTED, each save of an entity locks the gap at the end of
 * several tables and then inserts into it. Two saves at once deadlock, and the
 * database may end the editor's. At READ COMMITTED, Ferry locks no gap.
 */
final class Isolation {

  /**
   * The database's settings as the site has them, once they are known.
   *
   * @var array<string, string>|null
   */
  private ?array $settings = NULL;

  public function __construct(private readonly Connection $database) {}

  /**
   * Returns the site's own level, or NULL on another kind of database.
   */
  public function siteLevel(): ?string {
    // MySQL 8 has only the first name, and MariaDB 10 only the second.
    $level = $this->settings()['transaction_isolation'] ?? $this->settings()['tx_isolation'] ?? NULL;
    return $level === NULL ? NULL : strtr($level, '-', ' ');
  }

  /**
   * Tells whether the site's own saves lock gaps.
   */
  public function siteLocksGaps(): bool {
    return in_array($this->siteLevel(), ['REPEATABLE READ', 'SERIALIZABLE'], TRUE);
  }

  /**
   * Returns a warning, as plain text, where the deadlocks cannot be avoided.
   */
  public function warning(): ?TranslatableMarkup {
    return match (TRUE) {
      $this->siteLocksGaps() && $this->logsStatements() => new TranslatableMarkup(
        "Editors' saves can fail in deadlocks during a push, because the database's binary log forbids READ COMMITTED. Set binlog_format to ROW or MIXED.",
      ),
      // At this level an editor's reads lock rows too, whatever Ferry's level is.
      $this->siteLevel() === 'SERIALIZABLE' => new TranslatableMarkup(
        "Editors' saves can fail in deadlocks during a push, because the database runs at SERIALIZABLE. Set isolation_level to READ COMMITTED in settings.php.",
      ),
      default => NULL,
    };
  }

  /**
   * Puts the rest of this request at READ COMMITTED, if that helps and is allowed.
   */
  public function avoidGapLocks(): void {
    if ($this->siteLocksGaps() && !$this->logsStatements()) {
      $this->database->query('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED');
    }
  }

  /**
   * Tells whether a binary log of statements forbids writes at READ COMMITTED.
   */
  private function logsStatements(): bool {
    return ($this->settings()['log_bin'] ?? NULL) === 'ON' && ($this->settings()['binlog_format'] ?? NULL) === 'STATEMENT';
  }

  /**
   * Reads the settings that matter here. Other kinds of database have none.
   *
   * @phpstan-return array<string, string>
   */
  private function settings(): array {
    $sql = "SHOW SESSION VARIABLES WHERE Variable_name IN ('transaction_isolation', 'tx_isolation', 'log_bin', 'binlog_format')";
    return $this->settings ??= $this->database->databaseType() === 'mysql' ? $this->database->query($sql)->fetchAllKeyed() : [];
  }

}
