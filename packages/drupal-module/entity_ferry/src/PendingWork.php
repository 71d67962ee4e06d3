<?php

declare(strict_types=1);

namespace Drupal\entity_ferry;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\KeyValueStore\KeyValueExpirableFactoryInterface;
use Drupal\entity_ferry\Integration\Canvas;

/**
 * Finds an editor's changes to an entity that are not published yet.
 */
final class PendingWork {

  private const UNSAVED_LAYOUTS = 'tempstore.shared.layout_builder.section_storage.overrides';

  public function __construct(
    private readonly EntityFinder $finder,
    private readonly Canvas $canvas,
    private readonly KeyValueExpirableFactoryInterface $stores,
  ) {}

  /**
   * Returns a text that changes with each further draft, or NULL if it has none.
   *
   * A draft is a pending revision or an auto-save of Canvas. Without languages,
   * those of all translations count.
   *
   * @phpstan-param string[]|null $langcodes
   */
  public function of(ContentEntityInterface $entity, ?array $langcodes = NULL): ?string {
    $revision = $this->finder->pendingRevision($entity, $langcodes ?? array_keys($entity->getTranslationLanguages()));
    $drafts = array_filter([$revision, ...array_keys($this->canvas->autoSavesOf($entity))]);
    return $drafts ? implode(' ', $drafts) : NULL;
  }

  /**
   * Tells whether deleting an entity would lose a draft, or an unsaved layout.
   */
  public function goesWith(ContentEntityInterface $entity): bool {
    $keys = [];
    foreach ($entity->hasField('layout_builder__layout') ? $entity->getTranslationLanguages() : [] as $language) {
      foreach (['default', 'full'] as $view_mode) {
        $keys[] = "{$entity->getEntityTypeId()}.{$entity->id()}.$view_mode.{$language->getId()}";
      }
    }
    return $this->of($entity) !== NULL || ($keys && $this->stores->get(self::UNSAVED_LAYOUTS)->getMultiple($keys));
  }

}
