<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

/**
 * The checked values of an entity, or of one of its parts.
 */
final class EntityValues {

  /**
   * Constructs the values.
   *
   * @param string $entityType
   *   The entity type's ID.
   * @param string $bundle
   *   The bundle.
   * @param string $uuid
   *   The UUID.
   * @param array<string, array<string, array<array<string, mixed>>>> $translations
   *   The items of each field, by language code and field name.
   */
  public function __construct(
    public readonly string $entityType,
    public readonly string $bundle,
    public readonly string $uuid,
    public readonly array $translations,
  ) {}

  /**
   * Returns the language of the translation that has the untranslatable fields.
   */
  public function firstLangcode(): string {
    return (string) array_key_first($this->translations);
  }

  /**
   * Returns the items of a field in the first translation, if they were sent.
   *
   * @phpstan-return array<array<string, mixed>>|null
   */
  public function items(string $field): ?array {
    return $this->translations[$this->firstLangcode()][$field] ?? NULL;
  }

}
