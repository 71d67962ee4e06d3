<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Admin;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Database\Connection;
use Drupal\Core\StringTranslation\StringTranslationTrait;
use Drupal\entity_ferry\File\KeptBodies;
use Drupal\entity_ferry\File\Staging;
use Drupal\entity_ferry\Save\Isolation;
use Drupal\entity_ferry\Undo\Journal;
use Drupal\entity_ferry\Undo\Retention;
use Drupal\entity_ferry\Undo\UndoLog;

/**
 * The module's lines in the site's status report.
 */
final class StatusReport {

  use StringTranslationTrait;

  /**
   * How many entries of the undo logs are measured to estimate their size.
   */
  private const SAMPLE = 1000;

  /**
   * How long cron may take to clear what is past its time.
   */
  private const CRON_DAYS = 2;

  public function __construct(
    private readonly Connection $database,
    private readonly TimeInterface $time,
    private readonly Staging $staging,
    private readonly KeptBodies $kept,
    private readonly Retention $retention,
    private readonly Isolation $isolation,
  ) {}

  /**
   * Returns the lines, as hook_requirements() does.
   *
   * @phpstan-return array<string, array<string, mixed>>
   */
  public function requirements(): array {
    return [
      'entity_ferry_folder' => ['title' => $this->t('Entity Ferry: private folder')] + $this->folder(),
      'entity_ferry_isolation' => ['title' => $this->t('Entity Ferry: isolation level')] + $this->isolationLevel(),
      'entity_ferry_logs' => ['title' => $this->t('Entity Ferry: logs')] + $this->logs(),
    ];
  }

  /**
   * Reports on the folder for uploads and for the files that pushes replaced.
   *
   * @phpstan-return array<string, mixed>
   */
  private function folder(): array {
    $folder = $this->staging->folder();
    $root = strstr($folder, Staging::FOLDER, TRUE);
    return match (TRUE) {
      !is_writable(is_dir($folder) ? $folder : $root) => self::line('Error', $folder, [
        $this->t('The web server cannot write there, so a push cannot upload or replace files.'),
      ]),
      $root !== 'private://' => self::line('Warning', $this->t('Not set'), [
        $this->t('Uploads, and the files that a rollback would restore, are kept in the temporary folder, which may be emptied or not shared.'),
        $this->t('Set <code>file_private_path</code> in settings.php.'),
      ]),
      default => self::line('OK', $folder),
    };
  }

  /**
   * Reports whether a push can deadlock editors' saves.
   *
   * @phpstan-return array<string, mixed>
   */
  private function isolationLevel(): array {
    $level = $this->isolation->siteLevel() ?? $this->t('Needs no setting on this database');
    return match (TRUE) {
      ($warning = $this->isolation->warning()) !== NULL => self::line('Warning', $level, [$warning]),
      $this->isolation->siteLocksGaps() => self::line('OK', $level, [
        $this->t("Ferry writes at READ COMMITTED, to keep out of the way of editors. The site's own saves can still deadlock each other at its level."),
      ]),
      default => self::line('OK', $level),
    };
  }

  /**
   * Reports the size of the undo logs and of the journal of saves.
   *
   * @phpstan-return array<string, mixed>
   */
  private function logs(): array {
    $entries = $this->aggregate(UndoLog::TABLE, 'COUNT(*)');
    $step = intdiv($entries, self::SAMPLE) + 1;
    $value = $this->t('Undo entries: @entries (about @values MB). Kept files: @files MB. Saves in the journal: @saves.', [
      '@entries' => number_format($entries),
      '@values' => number_format($step * $this->aggregate(UndoLog::TABLE, 'SUM(LENGTH([data]))', "[seq] % $step = 0") / 1e6, 1),
      '@files' => number_format($this->kept->bytes() / 1e6, 1),
      '@saves' => number_format($this->aggregate(Journal::TABLE, 'COUNT(*)')),
    ]);
    $days = $this->retention->days();
    $overdue = '[created] < ' . ($this->time->getCurrentTime() - ($days + self::CRON_DAYS) * 86400);
    return $this->aggregate(UndoLog::TABLE, 'COUNT(*)', $overdue) + $this->aggregate(Journal::TABLE, 'COUNT(*)', $overdue) > 0
      ? self::line('Warning', $value, [$this->t('Some are past their time. Check that cron runs.')])
      : self::line('OK', $value, [$this->formatPlural($days, 'Cron clears them after 1 day.', 'Cron clears them after @count days.')]);
  }

  /**
   * Works out one number from the rows of a table.
   */
  private function aggregate(string $table, string $expression, string $condition = '1 = 1'): int {
    $query = $this->database->select($table, 't')->where($condition);
    $query->addExpression($expression);
    return (int) $query->execute()->fetchField();
  }

  /**
   * Makes a line with the severity OK, Warning or Error.
   *
   * @phpstan-param list<\Drupal\Component\Render\MarkupInterface> $sentences
   * @phpstan-return array<string, mixed>
   */
  private static function line(string $severity, string|\Stringable $value, array $sentences = []): array {
    // Drupal 11.2 replaced the constants with this enum.
    $enum = 'Drupal\Core\Extension\Requirement\RequirementSeverity';
    $line = ['value' => $value, 'severity' => constant(enum_exists($enum) ? "$enum::$severity" : 'REQUIREMENT_' . strtoupper($severity))];
    return $line + ($sentences ? ['description' => ['#markup' => implode(' ', $sentences)]] : []);
  }

}
