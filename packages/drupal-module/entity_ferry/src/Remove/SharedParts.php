<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Entity\RevisionableStorageInterface;
use Drupal\entity_ferry\Model\ReferenceFields;

/**
 * Keeps the parts that another entity holds too, as a cloned page does.
 *
 * A part names one parent, which is whichever holder was saved last.
 */
final class SharedParts {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly ReferenceFields $fields,
  ) {}

  /**
   * Makes another holder the parent of each part that has one in any revision.
   *
   * @param \Drupal\Core\Entity\ContentEntityInterface $host
   *   The entity that is about to be deleted.
   * @param array<string, \Drupal\Core\Entity\ContentEntityInterface> $parts
   *   The parts that belong to it, by type and ID.
   *
   * @return bool
   *   Whether any part was handed over.
   */
  public function handOver(ContentEntityInterface $host, array $parts): bool {
    $doomed = $parts + ["{$host->getEntityTypeId()}/{$host->id()}" => $host];
    $ids = [];
    foreach ($parts as $part) {
      $ids[$part->getEntityTypeId()][] = $part->id();
    }
    $count = count($parts);
    foreach ($ids as $part_type => $part_ids) {
      foreach ($this->fields->pointingAt($part_type) as [$type_id, $name]) {
        foreach ($this->holders($type_id, $name, $part_ids, $doomed) as $holder) {
          foreach (array_keys($holder->getTranslationLanguages()) as $langcode) {
            foreach ($holder->getTranslation($langcode)->get($name) as $item) {
              if ($part = $parts["$part_type/{$item->__get('target_id')}"] ?? NULL) {
                unset($parts["$part_type/{$part->id()}"]);
                $held = $item->__get('entity');
                $this->setParent($part, $holder, $name);
                if ($held instanceof ContentEntityInterface && (int) $held->getRevisionId() !== (int) $part->getRevisionId()) {
                  $this->setParent($held, $holder, $name);
                }
              }
            }
          }
        }
      }
    }
    return count($parts) < $count;
  }

  /**
   * Yields the revisions, newest first, in which others hold one of some parts.
   *
   * @phpstan-param array<int|string|null> $part_ids
   * @phpstan-param array<string, \Drupal\Core\Entity\ContentEntityInterface> $doomed
   * @phpstan-return \Generator<\Drupal\Core\Entity\ContentEntityInterface>
   */
  private function holders(string $type_id, string $name, array $part_ids, array $doomed): \Generator {
    $storage = $this->entityTypes->getStorage($type_id);
    $has_revisions = $storage instanceof RevisionableStorageInterface && $storage->getEntityType()->isRevisionable();
    $query = $storage->getQuery()->accessCheck(FALSE)->condition("$name.target_id", $part_ids, 'IN');
    $found = ($has_revisions ? $query->allRevisions() : $query)->execute();
    krsort($found);
    foreach ($found as $revision_id => $id) {
      $holder = isset($doomed["$type_id/$id"]) ? NULL : ($has_revisions ? $storage->loadRevision($revision_id) : $storage->load($id));
      if ($holder instanceof ContentEntityInterface) {
        yield $holder;
      }
    }
  }

  /**
   * Changes the parent of one revision of a part.
   */
  private function setParent(ContentEntityInterface $part, ContentEntityInterface $holder, string $name): void {
    $type = $part->getEntityType();
    $part->set($type->get('entity_revision_parent_type_field'), $holder->getEntityTypeId());
    $part->set($type->get('entity_revision_parent_id_field'), $holder->id());
    if ($field = $type->get('entity_revision_parent_field_name_field')) {
      $part->set($field, $name);
    }
    $part->setSyncing(TRUE)->save();
  }

}
