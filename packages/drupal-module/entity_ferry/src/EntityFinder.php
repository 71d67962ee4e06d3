<?php

declare(strict_types=1);

namespace Drupal\entity_ferry;

use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\ContentEntityTypeInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\Model\TypePolicy;

/**
 * Reads IDs, UUIDs and revisions from the tables of entity types.
 *
 * An entity query would be slower, and other modules can alter it to hide an
 * entity, which Ferry would then double.
 */
final class EntityFinder {

  /**
   * How far up to follow the parents of a part, which could form a loop.
   */
  private const MAX_DEPTH = 100;

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly Connection $database,
  ) {}

  /**
   * Returns the IDs of those UUIDs that exist, by UUID in lower case.
   *
   * With $lock, nobody else can save these entities until the transaction ends.
   *
   * @phpstan-param string[] $uuids
   * @phpstan-return array<string, int>
   */
  public function ids(string $type_id, array $uuids, bool $lock = FALSE): array {
    $type = $this->entityTypes->getDefinition($type_id);
    $rows = $this->database->select($type->getBaseTable(), 'base')
      ->fields('base', [$type->getKey('uuid'), $type->getKey('id')])
      ->condition($type->getKey('uuid'), $uuids, 'IN');
    if ($lock) {
      $rows->forUpdate();
    }
    return array_map('intval', array_change_key_case($rows->execute()->fetchAllKeyed()));
  }

  /**
   * Returns the UUIDs, in lower case, of those IDs that exist.
   *
   * @phpstan-param array<int|string> $ids
   * @phpstan-return array<int, string>
   */
  public function uuids(string $type_id, array $ids): array {
    $type = $this->entityTypes->getDefinition($type_id);
    $rows = $this->database->select($type->getBaseTable(), 'base')
      ->fields('base', [$type->getKey('id'), $type->getKey('uuid')])
      ->condition($type->getKey('id'), $ids, 'IN');
    return array_map('strtolower', $rows->execute()->fetchAllKeyed());
  }

  /**
   * Loads an entity from the database, past every cache.
   */
  public function loadFresh(string $type_id, int $id): ?ContentEntityInterface {
    $storage = $this->entityTypes->getStorage($type_id);
    $storage->resetCache([$id]);
    $entity = $storage->load($id);
    return $entity instanceof ContentEntityInterface ? $entity->getUntranslated() : NULL;
  }

  /**
   * Returns the ID of an entity's pending revision, if it has one.
   *
   * A draft in one of the languages counts even if another language has been
   * published after it.
   *
   * @phpstan-param string[] $langcodes
   */
  public function pendingRevision(ContentEntityInterface $entity, array $langcodes): ?int {
    $type = $entity->getEntityType();
    if (!$type instanceof ContentEntityTypeInterface || !$type->isRevisionable()) {
      return NULL;
    }
    [$id, $revision] = [$type->getKey('id'), $type->getKey('revision')];
    $never_default = $this->database->select($type->getRevisionTable(), 'revision')
      ->fields('revision', [$revision])
      ->condition($id, $entity->id())
      ->condition($type->getRevisionMetadataKey('revision_default'), 0)
      ->execute()->fetchCol();
    if (!$never_default) {
      return NULL;
    }
    $latest = max($never_default) > $entity->getRevisionId() ? [max($never_default)] : [];
    if (!$latest && $type->isTranslatable() && $langcodes) {
      $query = $this->database->select($type->getRevisionDataTable(), 'data')
        ->condition($id, $entity->id())
        ->condition($type->getKey('langcode'), $langcodes, 'IN')
        ->condition($type->getKey('revision_translation_affected'), 1)
        ->groupBy($type->getKey('langcode'));
      $query->addExpression("MAX([$revision])");
      $latest = $query->execute()->fetchCol();
    }
    $pending = array_diff(array_intersect($latest, $never_default), [$entity->getRevisionId()]);
    return $pending ? (int) max($pending) : NULL;
  }

  /**
   * Loads the entity with a UUID past every cache, and can lock it like ids().
   */
  public function find(string $type_id, string $uuid, bool $lock = FALSE): ?ContentEntityInterface {
    $id = current($this->ids($type_id, [$uuid], $lock));
    return $id === FALSE ? NULL : $this->loadFresh($type_id, $id);
  }

  /**
   * Returns the entity that a part belongs to, or any other entity itself.
   */
  public function hostOf(ContentEntityInterface $entity): ContentEntityInterface {
    for ($depth = 0; $depth < self::MAX_DEPTH && TypePolicy::isPartType($type = $entity->getEntityType()); $depth++) {
      $parent_type = (string) $entity->get($type->get('entity_revision_parent_type_field'))->value;
      $parent_id = $entity->get($type->get('entity_revision_parent_id_field'))->value;
      $parent = $parent_id && $this->entityTypes->hasDefinition($parent_type) ? $this->entityTypes->getStorage($parent_type)->load($parent_id) : NULL;
      if (!$parent instanceof ContentEntityInterface) {
        break;
      }
      $entity = $parent;
    }
    return $entity;
  }

}
