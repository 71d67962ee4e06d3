<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Record;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\FieldModels;

/**
 * Reads fields in one form, whether they were just set or came from storage.
 *
 * Values are strings, properties are sorted, and whatever is empty is left out.
 */
final class ValueReader {

  public function __construct(
    private readonly FieldModels $models,
    private readonly Books $books,
  ) {}

  /**
   * Reads the items of one field of a translation.
   *
   * @phpstan-return array<array<string, mixed>>
   */
  public function read(ContentEntityInterface $translation, string $name): array {
    $model = $this->models->ofEntity($translation)[$name];
    if ($model->type === Books::FIELD_TYPE) {
      return $this->books->read($translation);
    }
    $items = [];
    foreach ($translation->get($name) as $item) {
      $values = $this->item($model, $item->getValue());
      if ($model->holdsParts && ($part = $item->__get('entity'))) {
        $values = ['part' => $part->uuid()] + array_diff_key($values, ['target_id' => TRUE]);
      }
      if ($values) {
        $items[] = $values;
      }
    }
    return $items;
  }

  /**
   * Returns the parts that an entity holds at any depth, by UUID.
   *
   * Where translations hold different revisions of a part, the newest counts.
   *
   * @phpstan-param array<string, \Drupal\Core\Entity\ContentEntityInterface> $parts
   * @phpstan-return array<string, \Drupal\Core\Entity\ContentEntityInterface>
   */
  public function parts(ContentEntityInterface $holder, array $parts = []): array {
    foreach ($this->models->ofEntity($holder) as $name => $model) {
      if (!$model->holdsParts || !$model->writable) {
        continue;
      }
      foreach ($model->translatable ? $holder->getTranslationLanguages() : [$holder->language()] as $language) {
        foreach ($holder->getTranslation($language->getId())->get($name) as $item) {
          $part = $item->__get('entity');
          $known = $part ? $parts[$part->uuid()] ?? NULL : NULL;
          if ($part && (!$known || $known->getRevisionId() < $part->getRevisionId())) {
            $parts[$part->uuid()] = $part->getUntranslated();
            $parts = $this->parts($part, $parts);
          }
        }
      }
    }
    return $parts;
  }

  /**
   * Brings the properties of one item into the form.
   *
   * @phpstan-param array<string, mixed> $values
   * @phpstan-return array<string, mixed>
   */
  private function item(FieldModel $model, array $values): array {
    if ($model->isMap()) {
      return self::plain($values);
    }
    $values = array_intersect_key($values, $model->type === 'path' ? ['alias' => TRUE] : $model->properties);
    // A host's save can give its parts new revisions with the same values.
    unset($values['target_revision_id']);
    // A term without a parent, or an entity without an owner, is stored with 0.
    if (in_array($values['target_id'] ?? NULL, [0, '0'], TRUE)) {
      unset($values['target_id']);
    }
    foreach ($values as $name => $value) {
      if (is_string($value) && in_array($name, $model->serialized, TRUE) && str_starts_with($value, 'a:')) {
        $values[$name] = @unserialize($value, ['allowed_classes' => FALSE]);
      }
      elseif (is_numeric($value) && ($model->type === 'decimal' || $model->properties[$name] === 'float')) {
        $values[$name] = var_export((float) $value, TRUE);
      }
    }
    return self::plain($values);
  }

  /**
   * Sorts an array by key at every depth, with strings for its values.
   *
   * @phpstan-param mixed[] $values
   * @phpstan-return mixed[]
   */
  private static function plain(array $values): array {
    $plain = [];
    foreach ($values as $key => $value) {
      $value = match (TRUE) {
        is_array($value) => self::plain($value),
        is_bool($value) => $value ? '1' : '0',
        is_object($value) && !$value instanceof \Stringable => $value::class,
        default => (string) $value,
      };
      if ($value !== '' && $value !== []) {
        $plain[$key] = $value;
      }
    }
    ksort($plain);
    return $plain;
  }

}
