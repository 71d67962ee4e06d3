<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Component\Utility\Html;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityRepositoryInterface;
use Drupal\Core\Extension\ModuleHandlerInterface;
use Drupal\entity_ferry\Input\EntityValues;
use Drupal\file\FileUsage\FileUsageInterface;

/**
 * Records the use of files in formatted text, where the Editor module does not.
 *
 * It misses further translations, and files that arrived after a draft's text.
 */
final class InlineFiles {

  public function __construct(
    private readonly ModuleHandlerInterface $modules,
    private readonly EntityRepositoryInterface $repository,
    private readonly ?FileUsageInterface $usage,
  ) {}

  /**
   * Makes sure that each file in the texts of a saved entity counts as used.
   */
  public function recordUsage(ContentEntityInterface $entity, EntityValues $values): void {
    if (!$this->usage || !$this->modules->moduleExists('editor')) {
      return;
    }
    foreach ($this->uuids($values) as $uuid) {
      $file = $this->repository->loadEntityByUuid('file', $uuid);
      if ($file && !isset($this->usage->listUsage($file)['editor'][$entity->getEntityTypeId()][$entity->id()])) {
        $this->usage->add($file, 'editor', $entity->getEntityTypeId(), $entity->id());
      }
    }
  }

  /**
   * Lists the UUIDs of the files that formatted texts name.
   *
   * @phpstan-return string[]
   */
  private function uuids(EntityValues $values): array {
    $uuids = [];
    foreach ($values->translations as $fields) {
      foreach (array_merge(...array_values($fields)) as $item) {
        $html = isset($item['format']) ? implode(array_filter([$item['value'] ?? NULL, $item['summary'] ?? NULL], 'is_string')) : '';
        if (preg_match('/data-entity-type\s*=\s*["\']?file/i', $html)) {
          foreach ((new \DOMXPath(Html::load($html)))->query('//*[@data-entity-type="file"]/@data-entity-uuid') as $attribute) {
            $uuids[] = (string) $attribute->nodeValue;
          }
        }
      }
    }
    return preg_grep('/^[ -~]+$/D', array_unique($uuids));
  }

}
