<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\ValueReader;
use Drupal\file\FileInterface;
use Drupal\layout_builder\Section;
use Drupal\layout_builder\SectionListInterface;

/**
 * Hashes all of an entity's content, to tell whether it is as a push left it.
 *
 * Unlike a record's fingerprint, a state covers what Ferry did not send too.
 *
 * @phpstan-import-type Fingerprint from \Drupal\entity_ferry\Record\Fingerprints
 */
final class States {

  public function __construct(
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
    private readonly Bodies $bodies,
  ) {}

  /**
   * Returns an entity's state. A fingerprint just taken spares reading again.
   *
   * @phpstan-param Fingerprint $fingerprint
   */
  public function of(ContentEntityInterface $entity, ?BodyRecord $body, array $fingerprint = []): string {
    $empty = Fingerprints::hash([]);
    $hashes = [];
    foreach ([$entity->uuid() => $entity] + $this->reader->parts($entity) as $uuid => $one) {
      foreach (array_keys($one->getTranslationLanguages()) as $langcode) {
        $translation = $one->getTranslation($langcode);
        $hashes["$uuid $langcode"] = '';
        foreach ($this->models->ofEntity($one) as $name => $model) {
          $is_content = ($model->writable || $model->configurable) && !$model->isBookkeeping() && !str_starts_with($name, 'content_translation_');
          if ($is_content && ($model->translatable || $translation->isDefaultTranslation())) {
            $hashes["$uuid $langcode $name"] = $fingerprint[$uuid][$langcode][$name] ?? Fingerprints::hash($this->read($translation, $name, $model));
          }
        }
      }
    }
    // A field that a site builder adds later changes nothing.
    $hashes = array_diff($hashes, [$empty]);
    ksort($hashes);
    return hash('xxh128', serialize([$hashes, $entity instanceof FileInterface ? $this->bodies->sha256($entity->getFileUri(), $body) : NULL]));
  }

  /**
   * Reads a field, even one that holds the objects of Layout Builder.
   *
   * @phpstan-return array<array<string, mixed>>
   */
  private function read(ContentEntityInterface $translation, string $name, FieldModel $model): array {
    $field = $model->type === 'layout_section' ? $translation->get($name) : NULL;
    return $field instanceof SectionListInterface
      ? array_map(static fn (Section $section): array => $section->toArray(), $field->getSections())
      : $this->reader->read($translation, $name);
  }

}
