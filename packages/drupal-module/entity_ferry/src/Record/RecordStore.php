<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Record;

use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;

/**
 * Keeps the records in the module's table.
 */
final class RecordStore {

  private const TABLE = 'entity_ferry_record';

  public function __construct(private readonly Connection $database) {}

  /**
   * Loads an entity's record.
   */
  public function load(ContentEntityInterface $entity): ?Record {
    $id = (string) $entity->id();
    return ctype_digit($id) ? $this->loadMultiple($entity->getEntityTypeId(), [$id => $entity])[$id] ?? NULL : NULL;
  }

  /**
   * Loads the records of entities of one type. Both are keyed by ID.
   *
   * @phpstan-param \Drupal\Core\Entity\EntityInterface[] $entities
   * @phpstan-return array<int, \Drupal\entity_ferry\Record\Record>
   */
  public function loadMultiple(string $type_id, array $entities): array {
    $records = $entities ? $this->select(['entity_type' => [$type_id], 'entity_id' => array_keys($entities)]) : [];
    $is_valid = static fn (Record $record, int $id): bool => strcasecmp($record->uuid, (string) $entities[$id]->uuid()) === 0;
    return array_filter($records, $is_valid, ARRAY_FILTER_USE_BOTH);
  }

  /**
   * Loads the record of the page at a system path, if Ferry wrote its aliases.
   */
  public function atPath(string $path): ?Record {
    return mb_check_encoding($path, 'ASCII') ? current($this->select(['path' => [$path]], 1)) ?: NULL : NULL;
  }

  /**
   * Returns what is noted of some of the files that have a body.
   *
   * @return \Drupal\entity_ferry\Record\BodyRecord[]
   *   The notes.
   */
  public function bodies(string $sha256): array {
    return array_column($this->select(['sha256' => [$sha256]], 20), 'body');
  }

  /**
   * Writes an entity's record.
   */
  public function save(ContentEntityInterface $entity, Record $record): void {
    $this->delete($entity);
    $this->database->insert(self::TABLE)->fields([
      'entity_type' => $entity->getEntityTypeId(),
      'entity_id' => $entity->id(),
      'uuid' => $record->uuid,
      'push' => $record->push,
      'path' => $record->path,
      'sha256' => $record->body->sha256 ?? '',
      'data' => $record->toJson(),
    ])->execute();
  }

  /**
   * Deletes an entity's record.
   */
  public function delete(ContentEntityInterface $entity): void {
    if (ctype_digit((string) $entity->id())) {
      $this->database->delete(self::TABLE)
        ->condition('entity_type', $entity->getEntityTypeId())
        ->condition('entity_id', $entity->id())
        ->execute();
    }
  }

  /**
   * Loads the records whose columns each have one of some values, by entity ID.
   *
   * @phpstan-param array<string, array<int|string>> $conditions
   * @phpstan-return array<int, \Drupal\entity_ferry\Record\Record>
   */
  private function select(array $conditions, ?int $limit = NULL): array {
    $query = $this->database->select(self::TABLE, 'record')->fields('record', ['entity_id', 'data']);
    foreach ($conditions as $column => $values) {
      $query->condition($column, $values, 'IN');
    }
    if ($limit !== NULL) {
      $query->range(0, $limit);
    }
    return array_map(Record::fromJson(...), $query->execute()->fetchAllKeyed());
  }

}
