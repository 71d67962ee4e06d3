<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Record;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\Model\FieldModels;

/**
 * Hashes the fields that Ferry wrote, to tell later whether they were edited.
 *
 * A fingerprint has one hash for each field, by the UUID of the entity or part,
 * then language code, then field name.
 *
 * @phpstan-type Fingerprint array<string, array<string, array<string, ?string>>>
 */
final class Fingerprints {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
  ) {}

  /**
   * Hashes the fields that another fingerprint names, as they are now.
   *
   * A field of a missing part or translation gets NULL. A field that the site
   * has deleted keeps its hash, since no editor changed it.
   *
   * @phpstan-param array<string, array<string, array<string, mixed>>> $fingerprint
   * @phpstan-return Fingerprint
   */
  public function take(ContentEntityInterface $entity, array $fingerprint): array {
    $all = array_change_key_case([$entity->uuid() => $entity] + (count($fingerprint) > 1 ? $this->reader->parts($entity) : []));
    foreach ($fingerprint as $uuid => $translations) {
      $one = $all[strtolower((string) $uuid)] ?? NULL;
      $models = $one ? $this->models->ofEntity($one) : [];
      foreach ($translations as $langcode => $hashes) {
        $translation = $one ? self::translation($one, $langcode) : NULL;
        foreach ($hashes as $name => $hash) {
          $fingerprint[$uuid][$langcode][$name] = match (TRUE) {
            !$translation => NULL,
            !isset($models[$name]) => $hash,
            default => self::hash($this->reader->read($translation, $name)),
          };
        }
      }
    }
    return $fingerprint;
  }

  /**
   * Tells whether what Ferry wrote in an entity or its parts has changed.
   */
  public function isEdited(ContentEntityInterface $entity, Record $record): bool {
    return $this->take($entity, $record->fingerprint) !== $record->fingerprint;
  }

  /**
   * Loads the partIds of many records at once, into Drupal's static cache.
   *
   * @phpstan-param list<array<string, int[]>> $part_ids
   */
  public function preloadParts(array $part_ids): void {
    foreach (array_merge_recursive(...$part_ids) as $type_id => $ids) {
      if ($this->entityTypes->hasDefinition($type_id)) {
        $this->entityTypes->getStorage($type_id)->loadMultiple($ids);
      }
    }
  }

  /**
   * Returns a translation. A type without languages has one for all of them.
   */
  public static function translation(ContentEntityInterface $entity, string $langcode): ?ContentEntityInterface {
    return match (TRUE) {
      !$entity->getEntityType()->hasKey('langcode') => $entity,
      $entity->hasTranslation($langcode) => $entity->getTranslation($langcode),
      default => NULL,
    };
  }

  /**
   * Hashes the items of one field.
   *
   * @phpstan-param array<array<string, mixed>> $items
   */
  public static function hash(array $items): string {
    return hash('xxh64', serialize($items));
  }

}
