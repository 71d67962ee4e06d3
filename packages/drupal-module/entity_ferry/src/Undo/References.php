<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Component\Utility\Html;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Entity\RevisionableStorageInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Integration\Canvas;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\ValueReader;

/**
 * Lists what an entity, its parts and its drafts point at.
 *
 * It resolves nothing. Ferry works out where a URL leads.
 */
final class References {

  private const UUID = '/[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/i';

  /**
   * An attribute with URLs, a bare address, or a whole value that is a URI.
   */
  private const URL = '~(?|\b(?:href|src|srcset|poster|data)\s*=\s*(?|"([^"]*+)|\'([^\']*+)|([^\s>]++))'
    . '|(https?://[^\s"\'<>]++)|^((?:/|(?:internal|entity|base|route|public|private):)[^\n]*+)$)~i';

  private const MAX_URL_BYTES = 8192;

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFinder $finder,
    private readonly TypePolicy $policy,
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
    private readonly Books $books,
    private readonly Canvas $canvas,
  ) {}

  /**
   * Returns the targets of reference fields, and the UUIDs and URLs in values.
   *
   * @phpstan-return array<string, list<string>>
   */
  public function of(ContentEntityInterface $entity): array {
    $pending = $this->finder->pendingRevision($entity, array_keys($entity->getTranslationLanguages()));
    $storage = $this->entityTypes->getStorage($entity->getEntityTypeId());
    $draft = $pending !== NULL && $storage instanceof RevisionableStorageInterface ? $storage->loadRevision($pending) : NULL;
    $drafts = [...($draft instanceof ContentEntityInterface ? [$draft] : []), ...array_values($this->canvas->autoSavesOf($entity))];
    return $this->ofCopy($entity, ...$drafts);
  }

  /**
   * Tells whether what of() found names an entity by its ID or its UUID.
   *
   * @phpstan-param array<string, list<string>> $references
   */
  public static function include(array $references, ContentEntityInterface $target): bool {
    return in_array("{$target->getEntityTypeId()}/{$target->id()}", $references['entities'], TRUE)
      || in_array(strtolower($target->uuid()), $references['uuids'], TRUE);
  }

  /**
   * Does the same as of() for just these revisions or copies of one entity.
   *
   * @phpstan-return array<string, list<string>>
   */
  public function ofCopy(ContentEntityInterface $entity, ContentEntityInterface ...$others): array {
    $found = ['entities' => [], 'uuids' => [], 'urls' => []];
    foreach ([$entity, ...$others] as $revision) {
      foreach ([$revision, ...array_values($this->reader->parts($revision))] as $one) {
        foreach (array_keys($one->getTranslationLanguages()) as $langcode) {
          $this->readFields($one->getTranslation($langcode), $found);
        }
      }
    }
    // The texts of accounts and of what visitors sent are not for Ferry to read.
    if (!$this->policy->isSafe($entity->getEntityTypeId())) {
      $found['uuids'] = $found['urls'] = [];
    }
    return array_map(static fn (array $all): array => array_values(array_unique($all)), $found);
  }

  /**
   * Adds what the fields of one translation point at.
   *
   * @phpstan-param array<string, list<string>> $found
   */
  private function readFields(ContentEntityInterface $translation, array &$found): void {
    foreach ($this->models->ofEntity($translation) as $name => $model) {
      if ($model->type === Books::FIELD_TYPE) {
        foreach ($this->books->read($translation) as $place) {
          array_push($found['entities'], "node/{$place['bid']}", "node/{$place['pid']}");
        }
        continue;
      }
      if (!($model->writable || $model->configurable) || $model->holdsParts || in_array($model->type, ['path', 'file_uri'], TRUE)) {
        continue;
      }
      $field = $translation->get($name);
      foreach ($field as $item) {
        $values = $model->type === 'layout_section' ? $item->__get('section')->toArray() : $item->getValue();
        $target_type = isset($values['target_id']) ? $values['target_type'] ?? $field->getSetting('target_type') : NULL;
        if ($target_type) {
          $found['entities'][] = "$target_type/{$values['target_id']}";
        }
        $values[] = Canvas::contentOf($item);
        array_walk_recursive($values, static function (mixed $value) use (&$found): void {
          if (is_string($value)) {
            self::readText($value, $found);
          }
        });
      }
    }
  }

  /**
   * Adds the UUIDs and URLs in a text.
   *
   * @phpstan-param array<string, list<string>> $found
   */
  private static function readText(string $text, array &$found): void {
    if (preg_match_all(self::UUID, $text, $uuids) === FALSE || preg_match_all(self::URL, $text, $urls) === FALSE) {
      throw new \RuntimeException('A text cannot be searched for links: ' . preg_last_error_msg());
    }
    array_push($found['uuids'], ...array_map('strtolower', $uuids[0]));
    foreach ($urls[1] as $url) {
      if (strlen($url) <= self::MAX_URL_BYTES) {
        $found['urls'][] = Html::decodeEntities($url);
      }
    }
  }

}
