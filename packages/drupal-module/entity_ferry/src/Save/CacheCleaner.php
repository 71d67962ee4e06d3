<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Cache\CacheTagsChecksumInterface;
use Drupal\Core\Cache\MemoryCache\MemoryCacheInterface;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Menu\MenuLinkManagerInterface;

/**
 * Keeps what one save leaves in Drupal's caches from misleading the next.
 */
final class CacheCleaner {

  /**
   * The entities that were saved in the open transaction.
   *
   * @var \Drupal\Core\Entity\ContentEntityInterface[]
   */
  private array $saved = [];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly MenuLinkManagerInterface $menuLinks,
    private readonly MemoryCacheInterface $memoryCache,
    private readonly CacheTagsChecksumInterface $checksum,
  ) {}

  /**
   * Notes an entity that is about to be saved.
   */
  public function noteSaved(ContentEntityInterface $entity): void {
    $this->saved[] = $entity;
  }

  /**
   * Lets the next save invalidate the same cache tags again.
   *
   * Drupal invalidates a tag once in a request. A listing that a visitor loaded
   * between two saves would never show the second.
   */
  public function afterCommit(): void {
    if ($this->saved) {
      $this->saved = [];
      $this->checksum->reset();
    }
  }

  /**
   * Forgets what was rolled back. A cache outside the database still has it.
   */
  public function afterRollback(): void {
    [$saved, $this->saved] = [$this->saved, []];
    $this->checksum->reset();
    $this->memoryCache->deleteAll();
    $this->menuLinks->resetDefinitions();
    foreach ($saved as $entity) {
      if ($entity->id() !== NULL) {
        $this->entityTypes->getStorage($entity->getEntityTypeId())->resetCache([$entity->id()]);
      }
    }
  }

}
