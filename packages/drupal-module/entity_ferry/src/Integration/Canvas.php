<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Field\FieldItemInterface;

/**
 * Reads the changes that Canvas keeps outside revisions until they are published.
 */
final class Canvas {

  /**
   * Constructs the reader.
   *
   * @param object|null $autoSaves
   *   The auto-save manager of Canvas, where that module is on.
   */
  public function __construct(private readonly ?object $autoSaves) {}

  /**
   * Returns the auto-saved copy of each translation that has one, by its hash.
   *
   * @phpstan-return array<string, \Drupal\Core\Entity\ContentEntityInterface>
   */
  public function autoSavesOf(ContentEntityInterface $entity): array {
    $copies = [];
    foreach ($this->autoSaves ? array_keys($entity->getTranslationLanguages()) : [] as $langcode) {
      $auto_save = $this->autoSaves->getAutoSaveEntity($entity->getTranslation($langcode));
      if (!$auto_save->isEmpty()) {
        $copies[$auto_save->hash] = $auto_save->entity;
      }
    }
    return $copies;
  }

  /**
   * Lists the auto-saved copies of all content.
   *
   * @phpstan-return \Drupal\Core\Entity\ContentEntityInterface[]
   */
  public function allAutoSaves(): array {
    $copies = array_column($this->autoSaves?->getAllAutoSaveList(TRUE) ?? [], 'entity');
    return array_filter($copies, static fn (mixed $copy): bool => $copy instanceof ContentEntityInterface);
  }

  /**
   * Names the content that a component shows, each as type, bundle and UUID.
   *
   * @phpstan-return string[]
   */
  public static function contentOf(FieldItemInterface $item): array {
    return method_exists($item, 'calculateFieldItemValueDependencies')
      ? $item->calculateFieldItemValueDependencies($item->getEntity())['content'] ?? []
      : [];
  }

}
