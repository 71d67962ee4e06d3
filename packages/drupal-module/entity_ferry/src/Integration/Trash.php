<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Database\Query\SelectInterface;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;

/**
 * Works with the Trash module, which turns a deletion into a save.
 *
 * An entity in the trash keeps its row and its UUID, and cannot be loaded.
 */
final class Trash {

  /**
   * Constructs the service.
   *
   * @param \Drupal\Core\Entity\EntityTypeManagerInterface $entityTypes
   *   The entity type manager.
   * @param object|null $manager
   *   The trash manager, where that module is on.
   */
  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly ?object $manager,
  ) {}

  /**
   * Runs some work in which deletions are real, and the trash can be read.
   */
  public function bypass(\Closure $work): mixed {
    return $this->inContext('ignore', $work);
  }

  /**
   * Loads an entity if it is in the trash.
   */
  public function load(string $type_id, int $id): ?ContentEntityInterface {
    if (!$this->manager?->isEntityTypeEnabled($type_id)) {
      return NULL;
    }
    $storage = $this->entityTypes->getStorage($type_id);
    $entity = $this->bypass(static fn () => $storage->loadUnchanged($id));
    // Otherwise the next load would find it in the static cache.
    $storage->resetCache([$id]);
    return $entity instanceof ContentEntityInterface && !$entity->get('deleted')->isEmpty() ? $entity : NULL;
  }

  /**
   * Takes an entity out of the trash, with the aliases that went with it.
   */
  public function restore(ContentEntityInterface $entity): void {
    $storage = $this->entityTypes->getStorage($entity->getEntityTypeId());
    if (method_exists($storage, 'restoreFromTrash')) {
      $storage->restoreFromTrash([$entity]);
    }
  }

  /**
   * Moves an entity to the trash, if the site still has one for its bundle.
   */
  public function put(ContentEntityInterface $entity): void {
    if ($this->manager?->isEntityTypeEnabled($entity->getEntityTypeId(), $entity->bundle())) {
      $this->inContext('active', $entity->delete(...));
    }
  }

  /**
   * Leaves what is in the trash out of a query of an entity type's table.
   */
  public function exclude(SelectInterface $query, string $type_id): SelectInterface {
    return $this->manager?->isEntityTypeEnabled($type_id) ? $query->isNull('deleted') : $query;
  }

  /**
   * Runs some work in a context. Trash's own method does not restore the old one.
   */
  private function inContext(string $context, \Closure $work): mixed {
    $before = $this->manager?->getTrashContext();
    $this->manager?->setTrashContext($context);
    try {
      return $work();
    }
    finally {
      $this->manager?->setTrashContext($before);
    }
  }

}
