<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Query\SelectInterface;
use Drupal\Core\Entity\ContentEntityInterface;

/**
 * Notes each save of content on the site.
 *
 * The changed time cannot tell what was saved since a push: many types have
 * none, and Ferry and other importers set it to the source's.
 */
final class Journal {

  public const TABLE = 'entity_ferry_journal';

  /**
   * Types that are saved along with the entity which they belong to.
   */
  private const IGNORED = ['path_alias', 'content_moderation_state'];

  /**
   * How many rows one page looks at, those of the push itself included.
   */
  private const WINDOW = 10000;

  public function __construct(
    private readonly Connection $database,
    private readonly TimeInterface $time,
  ) {}

  /**
   * Notes a save, with the undo log of the push that caused it, or "".
   */
  public function add(ContentEntityInterface $entity, string $log): void {
    if (preg_match('/^\d{1,18}$/D', (string) $entity->id()) && !in_array($entity->getEntityTypeId(), self::IGNORED, TRUE)) {
      $this->database->insert(self::TABLE)->fields([
        'log' => $log,
        'entity_type' => $entity->getEntityTypeId(),
        'entity_id' => $entity->id(),
        'created' => $this->time->getCurrentTime(),
      ])->execute();
    }
  }

  /**
   * Reads the saves of others since a push's first one, after a place.
   *
   * @return array{array<int, \stdClass>, int, int}
   *   The rows by their places, the place up to which they are all, and the
   *   place of the site's latest save.
   */
  public function page(string $log, int $after, int $limit): array {
    $select = fn (): SelectInterface => $this->database->select(self::TABLE, 'j')->fields('j', ['seq', 'entity_type', 'entity_id']);
    $latest = (int) $select()->orderBy('seq', 'DESC')->range(0, 1)->execute()->fetchField();
    $after = $after ?: (int) $select()->condition('log', $log)->orderBy('seq')->range(0, 1)->execute()->fetchField() ?: $latest;
    $end = min($after + self::WINDOW, $latest);
    $rows = $select()->condition('seq', $after, '>')->condition('seq', $end, '<=')->condition('log', $log, '<>')
      ->orderBy('seq')->range(0, $limit)->execute()->fetchAllAssoc('seq');
    return [$rows, count($rows) < $limit ? $end : array_key_last($rows), $latest];
  }

}
