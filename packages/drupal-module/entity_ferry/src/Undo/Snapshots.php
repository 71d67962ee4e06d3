<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Input\EntityValues;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\ValueReader;
use Drupal\file\FileInterface;

/**
 * Writes down an entity with its parts, so that it can be saved like that again.
 */
final class Snapshots {

  public function __construct(
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
    private readonly Aliases $aliases,
    private readonly Books $books,
    private readonly Bodies $bodies,
  ) {}

  /**
   * Takes a snapshot, as plain values.
   *
   * @phpstan-return array<string, mixed>
   */
  public function take(ContentEntityInterface $entity, ?Record $record): array {
    $uri = $entity instanceof FileInterface ? $entity->getFileUri() : NULL;
    $sha256 = $uri === NULL ? NULL : $this->bodies->sha256($uri, $record?->body);
    return [
      'label' => (string) $entity->label(),
      'host' => $this->values($entity),
      'parts' => array_map($this->values(...), array_reverse($this->reader->parts($entity), TRUE)),
      'aliases' => $this->aliases->all($entity),
      'automatic' => $this->aliases->automatic(clone $entity)?->getValue(),
      'file' => $uri === NULL ? NULL : ['uri' => $uri, 'sha256' => $sha256, 'size' => $sha256 ? filesize($uri) : 0],
      'record' => $record?->toJson(),
    ];
  }

  /**
   * Makes the save that brings a snapshot's values back.
   *
   * @phpstan-param array<string, mixed> $snapshot
   */
  public function toSave(array $snapshot): EntitySave {
    $values = function (array $one): EntityValues {
      $models = $this->models->ofBundle($one['entityType'], $one['bundle']);
      $translations = array_map(static fn (array $fields): array => array_intersect_key($fields, $models), $one['translations']);
      return new EntityValues($one['entityType'], $one['bundle'], $one['uuid'], $translations);
    };
    $parts = array_map($values, $snapshot['parts']);
    return new EntitySave($values($snapshot['host']), $parts, digest: '', draft: FALSE, overwrite: TRUE, languages: NULL, targets: [], body: NULL);
  }

  /**
   * Lists the type and ID of each entity that a snapshot's added fields refer to.
   *
   * @phpstan-param array<string, mixed> $snapshot
   * @phpstan-return array<array{string, int}>
   */
  public function targets(array $snapshot): array {
    $targets = [];
    foreach ([$snapshot['host'], ...array_values($snapshot['parts'])] as $one) {
      foreach ($this->models->ofBundle($one['entityType'], $one['bundle']) as $name => $model) {
        $items = $model->configurable && $model->targetType && !$model->holdsParts ? array_merge(...array_column($one['translations'], $name)) : [];
        foreach (array_filter(array_column($items, 'target_id'), 'is_numeric') as $id) {
          $targets["$model->targetType/$id"] = [$model->targetType, (int) $id];
        }
      }
    }
    return array_values($targets);
  }

  /**
   * Reads an entity or a part, with its default translation first.
   *
   * @phpstan-return array<string, mixed>
   */
  private function values(ContentEntityInterface $entity): array {
    $default = $entity->language()->getId();
    $translations = [$default => []];
    foreach (array_keys($entity->getTranslationLanguages()) as $langcode) {
      $translations[$langcode] = [];
      foreach ($this->models->ofEntity($entity) as $name => $model) {
        // Ferry cannot send a layout or a comment's thread, but can delete them.
        $is_content = $model->writable || $model->type === 'layout_section' || ($entity->getEntityTypeId() === 'comment' && $name === 'thread');
        if ($is_content && $model->type !== 'path' && ($model->translatable || $langcode === $default)) {
          $translations[$langcode][$name] = $this->items($entity->getTranslation($langcode), $name, $model);
        }
      }
    }
    return [
      'entityType' => $entity->getEntityTypeId(),
      'bundle' => $entity->bundle(),
      'uuid' => $entity->uuid(),
      'id' => (int) $entity->id(),
      'translations' => $translations,
    ];
  }

  /**
   * Reads the items of a field as they are stored.
   *
   * @phpstan-return array<array<string, mixed>>
   */
  private function items(ContentEntityInterface $translation, string $name, FieldModel $model): array {
    if ($model->type === Books::FIELD_TYPE) {
      return $this->books->read($translation);
    }
    $items = [];
    foreach ($translation->get($name) as $item) {
      $values = $model->isMap() ? $item->getValue() : array_intersect_key($item->getValue(), $model->properties);
      if (!$model->holdsParts) {
        $items[] = $values;
      }
      elseif ($part = $item->__get('entity')) {
        $items[] = ['part' => $part->uuid()] + $values;
      }
    }
    return $items;
  }

}
