<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Model;

use Drupal\Core\Entity\EntityFieldManagerInterface;
use Drupal\Core\Field\FieldStorageDefinitionInterface;

/**
 * Lists the fields that a site builder added, and that can lead to an entity.
 */
final class ReferenceFields {

  private const TEXT_TYPES = ['text', 'text_long', 'text_with_summary'];

  public function __construct(private readonly EntityFieldManagerInterface $fields) {}

  /**
   * Lists the entity type and name of each reference field for a target type.
   *
   * @phpstan-return array<array{string, string}>
   */
  public function pointingAt(string $target_type): array {
    return $this->matching(static fn (FieldStorageDefinitionInterface $field): bool => $field->getSetting('target_type') === $target_type);
  }

  /**
   * Lists the entity type and name of each field whose text can embed media.
   *
   * @phpstan-return array<array{string, string}>
   */
  public function texts(): array {
    return $this->matching(static fn (FieldStorageDefinitionInterface $field): bool => in_array($field->getType(), self::TEXT_TYPES, TRUE));
  }

  /**
   * Lists the fields that pass a test.
   *
   * @phpstan-return array<array{string, string}>
   */
  private function matching(\Closure $test): array {
    $found = [];
    foreach (array_keys($this->fields->getFieldMap()) as $type_id) {
      foreach ($this->fields->getFieldStorageDefinitions($type_id) as $name => $field) {
        if (!$field->isBaseField() && !$field->hasCustomStorage() && $test($field)) {
          $found[] = [$type_id, $name];
        }
      }
    }
    return $found;
  }

}
