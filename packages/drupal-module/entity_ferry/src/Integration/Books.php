<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\book\BookManagerInterface;
use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Record\RecordStore;

/**
 * Offers a node's place in a book as a field, where the Book module is on.
 */
final class Books {

  /**
   * The name under which Entity Share serves the outline.
   */
  public const FIELD = 'drupal_internal__book';

  public const FIELD_TYPE = 'book_outline';

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly RecordStore $records,
    private readonly Connection $database,
    private readonly ?BookManagerInterface $manager,
  ) {}

  /**
   * Returns the field's model by its name, if an entity type has it.
   *
   * @phpstan-return array<string, \Drupal\entity_ferry\Model\FieldModel>
   */
  public function fieldModels(string $type_id): array {
    $properties = ['bid' => 'integer', 'pid' => 'integer', 'weight' => 'integer'];
    return $this->manager && $type_id === 'node' ? [self::FIELD => new FieldModel(self::FIELD_TYPE, 1, FALSE, TRUE, $properties)] : [];
  }

  /**
   * Reads a node's place.
   *
   * @phpstan-return list<array<string, string>>
   */
  public function read(ContentEntityInterface $node): array {
    $link = $node->isNew() ? NULL : $this->manager->loadBookLink((int) $node->id(), FALSE);
    return $this->normalize($node, $link ? [$link] : []);
  }

  /**
   * Lists the IDs of the first pages below a node.
   *
   * @phpstan-return array<int|string>
   */
  public function children(ContentEntityInterface $node, int $limit): array {
    return $this->manager
      ? $this->database->select('book', 'b')->fields('b', ['nid'])->condition('pid', $node->id())->range(0, $limit)->execute()->fetchCol()
      : [];
  }

  /**
   * Brings items into one form. Without a "bid", a node is a book of its own.
   *
   * @phpstan-param array<array<string, mixed>> $items
   * @phpstan-return list<array<string, string>>
   */
  public function normalize(ContentEntityInterface $node, array $items): array {
    if (!$items) {
      return [];
    }
    $bid = (int) ($items[0]['bid'] ?? 0) ?: (int) $node->id();
    $pid = $bid === (int) $node->id() ? 0 : (max(0, (int) ($items[0]['pid'] ?? 0)) ?: $bid);
    return [array_map('strval', ['bid' => $bid, 'pid' => $pid, 'weight' => (int) ($items[0]['weight'] ?? 0)])];
  }

  /**
   * Gives a saved node its place, or takes it out of its book.
   *
   * @return bool
   *   FALSE if its parent is not in that book, so that nothing was done.
   *
   * @phpstan-param array<array<string, mixed>> $items
   */
  public function write(ContentEntityInterface $node, array $items): bool {
    $place = $this->normalize($node, $items);
    $current = $this->read($node);
    if ($place === $current) {
      return TRUE;
    }
    if (!$place) {
      $this->manager->deleteFromBook((int) $node->id());
      return TRUE;
    }
    ['bid' => $bid, 'pid' => $pid, 'weight' => $weight] = array_map('intval', $place[0]);
    if ($pid && ($pid === (int) $node->id() || !$this->ensureIn($bid, $bid) || !$this->ensureIn($pid, $bid))) {
      return FALSE;
    }
    $this->manager->saveBookLink(['nid' => (int) $node->id(), 'bid' => $bid, 'pid' => $pid, 'weight' => $weight], !$current);
    return TRUE;
  }

  /**
   * Tells whether a node is in a book. A draft is put there until it is moved.
   */
  private function ensureIn(int $nid, int $bid): bool {
    if ($link = $this->manager->loadBookLink($nid, FALSE)) {
      return (int) $link['bid'] === $bid;
    }
    $storage = $this->entityTypes->getStorage('node');
    $node = $storage->load($nid);
    if (!$node || !$this->records->load($node)?->draft) {
      return FALSE;
    }
    $this->manager->saveBookLink(['nid' => $nid, 'bid' => $bid, 'pid' => $nid === $bid ? 0 : $bid, 'weight' => 0], TRUE);
    $storage->resetCache([$nid]);
    return TRUE;
  }

}
