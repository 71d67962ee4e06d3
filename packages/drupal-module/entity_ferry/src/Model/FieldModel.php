<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Model;

/**
 * What the module knows of one field of a bundle.
 */
final class FieldModel {

  /**
   * Constructs a field model.
   *
   * @param string $type
   *   The field type.
   * @param int $cardinality
   *   How many items it holds, or -1 for any number.
   * @param bool $translatable
   *   Whether each translation has its own items.
   * @param bool $writable
   *   Whether Ferry may send it.
   * @param array<string, string> $properties
   *   The data type of each stored property, the main one first.
   * @param string[] $arrays
   *   The properties that hold an array, which the storage serializes.
   * @param string[] $serialized
   *   The properties that hold an array as a serialized string.
   * @param string|null $targetType
   *   The entity type that it points at.
   * @param bool $holdsParts
   *   Whether it points at paragraphs or the like.
   * @param bool $dateOnly
   *   Whether it holds a date without a time.
   * @param bool $configurable
   *   Whether a site builder added it.
   * @param string[] $computed
   *   The properties that Drupal works out from the stored ones.
   */
  public function __construct(
    public readonly string $type,
    public readonly int $cardinality,
    public readonly bool $translatable,
    public readonly bool $writable,
    public readonly array $properties,
    public readonly array $arrays = [],
    public readonly array $serialized = [],
    public readonly ?string $targetType = NULL,
    public readonly bool $holdsParts = FALSE,
    public readonly bool $dateOnly = FALSE,
    public readonly bool $configurable = FALSE,
    public readonly array $computed = [],
  ) {}

  /**
   * Tells whether an item is one free-form array, with no properties.
   */
  public function isMap(): bool {
    return !$this->properties;
  }

  /**
   * Tells whether Drupal sets the field at each save, so that it is no edit.
   */
  public function isBookkeeping(): bool {
    return $this->type === 'changed';
  }

  /**
   * Describes the field for Ferry.
   *
   * @phpstan-return array<string, mixed>
   */
  public function describe(): array {
    return [
      'type' => $this->type,
      'cardinality' => $this->cardinality,
      'translatable' => $this->translatable,
      'writable' => $this->writable,
      'properties' => (object) $this->properties,
      'computed' => $this->computed,
      'targetType' => $this->targetType,
      'dateOnly' => $this->dateOnly,
    ];
  }

}
