<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Limits;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\file\FileInterface;

/**
 * Tells Ferry what it needs to decide on a rollback, a page at a time.
 */
final class Reporter {

  private const PAGE = 200;

  private const NO_REFERENCES = ['entities' => [], 'uuids' => [], 'urls' => []];

  public function __construct(
    private readonly UndoLog $log,
    private readonly Journal $journal,
    private readonly Retention $retention,
    private readonly Obstacles $obstacles,
    private readonly References $references,
    private readonly EntityFinder $finder,
    private readonly TypePolicy $policy,
    private readonly Aliases $aliases,
    private readonly Limits $limits,
  ) {}

  /**
   * Lists the entries of an undo log after a place.
   *
   * @phpstan-return array<string, mixed>
   */
  public function changes(string $log, int $after): array {
    $expired = $this->retention->isExpired($log);
    $changes = [];
    foreach ($expired ? [] : $this->log->page($log, $after, self::PAGE) as $seq) {
      $changes[] = $this->describe($this->log->load($seq));
      if ($this->limits->timeIsUp()) {
        break;
      }
    }
    return ['keepDays' => $this->retention->days(), 'expired' => $expired, 'changes' => $changes];
  }

  /**
   * Lists what others have saved since a push began, after a place.
   *
   * @phpstan-return array<string, mixed>
   */
  public function referrers(string $log, int $after): array {
    [$rows, $next, $latest] = $this->journal->page($log, $after, self::PAGE);
    $referrers = $seen = [];
    foreach ($rows as $seq => $row) {
      $is_new = !isset($seen["$row->entity_type/$row->entity_id"]) && $this->policy->isSearchable($row->entity_type);
      $seen["$row->entity_type/$row->entity_id"] = TRUE;
      $saved = $is_new ? $this->finder->loadFresh($row->entity_type, (int) $row->entity_id) : NULL;
      $host = $saved ? $this->finder->hostOf($saved) : NULL;
      if ($host && !TypePolicy::isPartType($host->getEntityType())) {
        $referrers[$host->uuid()] ??= $this->referrer($host, $log);
      }
      if ($this->limits->timeIsUp()) {
        $next = $seq;
        break;
      }
    }
    return ['referrers' => array_values(array_filter($referrers)), 'next' => (int) $next, 'more' => $next < $latest];
  }

  /**
   * Describes a saved entity, unless it is still as the push left it.
   *
   * @phpstan-return array<string, mixed>
   */
  private function referrer(ContentEntityInterface $entity, string $log): array {
    $entry = $this->log->find($log, $entity->uuid());
    return $entry?->undone === FALSE && !$this->obstacles->ofChange($entry, $entity) ? [] : [
      'entityType' => $entity->getEntityTypeId(),
      'id' => (int) $entity->id(),
      'label' => $this->policy->isSafe($entity->getEntityTypeId()) ? self::label($entity->label()) : NULL,
      'references' => $this->references->of($entity),
    ];
  }

  /**
   * Describes an entry, with what stands in its way and what undoing it takes.
   *
   * @phpstan-return array<string, mixed>
   */
  private function describe(Entry $entry): array {
    $is_open = !$entry->undone;
    $entity = $is_open && $this->policy->isSearchable($entry->entityType) ? $this->finder->find($entry->entityType, $entry->uuid) : NULL;
    $obstacle = $is_open ? $this->obstacles->find($entry, $entity) : NULL;
    $aliases = array_diff(array_column($entity ? $this->aliases->all($entity) : [], 'alias'), array_column($entry->snapshot['aliases'] ?? [], 'alias'));
    $uri = $entity instanceof FileInterface ? $entity->getFileUri() : NULL;
    return [
      'seq' => $entry->seq,
      'entityType' => $entry->entityType,
      'uuid' => $entry->uuid,
      'id' => $entry->id,
      'label' => self::label($entity?->label() ?? $entry->snapshot['label'] ?? NULL),
      'action' => $entry->action,
      'undone' => !$is_open || (!$obstacle && !$entity && !$entry->snapshot),
      'obstacle' => ($obstacle['code'] ?? 'waits') === 'waits' ? NULL : $obstacle,
      'aliases' => array_values($aliases),
      'fileUri' => $uri === ($entry->snapshot['file']['uri'] ?? NULL) ? NULL : $uri,
      'references' => $entity ? $this->references->of($entity) : self::NO_REFERENCES,
    ];
  }

  /**
   * Returns a label as text of a bounded length.
   */
  private static function label(string|\Stringable|null $label): ?string {
    return $label === NULL ? NULL : mb_substr((string) $label, 0, 255);
  }

}
