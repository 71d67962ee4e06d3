<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Model;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\ContentEntityTypeInterface;
use Drupal\Core\Entity\EntityFieldManagerInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Field\FieldDefinitionInterface;
use Drupal\Core\Field\FieldTypePluginManagerInterface;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Integration\Moderation;

/**
 * Works out the fields of each bundle, and which of them Ferry may write.
 */
final class FieldModels {

  private const KEYS = ['id', 'uuid', 'revision', 'bundle', 'langcode', 'default_langcode', 'revision_translation_affected'];

  private const PARENT_FIELDS = [
    'entity_revision_parent_type_field',
    'entity_revision_parent_id_field',
    'entity_revision_parent_field_name_field',
  ];

  /**
   * Fields that an entity type works out from its others.
   */
  private const DERIVED = ['comment' => ['thread'], 'menu_link_content' => ['rediscover'], 'redirect' => ['hash']];

  /**
   * Field types that hold secrets or PHP objects.
   */
  private const REFUSED_TYPES = ['password', 'layout_section'];

  /**
   * The models that are known, by entity type, bundle and field name.
   *
   * @var array<string, array<string, array<string, \Drupal\entity_ferry\Model\FieldModel>>>
   */
  private array $models = [];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFieldManagerInterface $fields,
    private readonly FieldTypePluginManagerInterface $fieldTypes,
    private readonly Moderation $moderation,
    private readonly Books $books,
  ) {}

  /**
   * Returns the models of an entity's fields, by name.
   *
   * @phpstan-return array<string, \Drupal\entity_ferry\Model\FieldModel>
   */
  public function ofEntity(ContentEntityInterface $entity): array {
    return $this->ofBundle($entity->getEntityTypeId(), $entity->bundle());
  }

  /**
   * Returns the models of a bundle's fields, by name.
   *
   * @phpstan-return array<string, \Drupal\entity_ferry\Model\FieldModel>
   */
  public function ofBundle(string $type_id, string $bundle): array {
    return $this->models[$type_id][$bundle] ??= $this->build($type_id, $bundle);
  }

  /**
   * Builds the models of a bundle's fields.
   *
   * @phpstan-return array<string, \Drupal\entity_ferry\Model\FieldModel>
   */
  private function build(string $type_id, string $bundle): array {
    $type = $this->entityTypes->getDefinition($type_id);
    assert($type instanceof ContentEntityTypeInterface);
    $reserved = [
      ...array_map($type->getKey(...), self::KEYS),
      ...array_map($type->get(...), self::PARENT_FIELDS),
      ...array_values($type->getRevisionMetadataKeys()),
      ...self::DERIVED[$type->id()] ?? [],
    ];
    $moderated = $this->moderation->states($type->id(), $bundle) !== NULL;
    $models = [];
    foreach ($this->fields->getFieldDefinitions($type->id(), $bundle) as $name => $field) {
      $is_saved = !$field->isComputed() || $field->getType() === 'path' || ($moderated && $name === Moderation::FIELD);
      $writable = $is_saved && !in_array($name, $reserved, TRUE) && !in_array($field->getType(), self::REFUSED_TYPES, TRUE);
      $models[$name] = $this->buildField($type, $field, $writable);
    }
    return $models + $this->books->fieldModels($type->id());
  }

  /**
   * Builds the model of one field.
   */
  private function buildField(ContentEntityTypeInterface $type, FieldDefinitionInterface $field, bool $writable): FieldModel {
    $storage = $field->getFieldStorageDefinition();
    $columns = $field->getType() === 'path' ? ['alias' => [], 'langcode' => []] : $storage->getColumns();
    $properties = [];
    foreach (array_intersect_key($storage->getPropertyDefinitions(), $columns) as $name => $property) {
      $properties[$name] = $property->getDataType();
    }
    $main = array_intersect_key($properties, [(string) $storage->getMainPropertyName() => TRUE]);
    $arrays = array_keys(array_filter($columns, static fn (array $column): bool => !empty($column['serialize'])));
    $serialized = $type->get('serialized_field_property_names')[$field->getName()]
      ?? $this->fieldTypes->getDefinition($field->getType())['serialized_property_names']
      ?? [];
    $target_id = isset($properties['target_id']) ? $storage->getSetting('target_type') : NULL;
    $target = $target_id ? $this->entityTypes->getDefinition($target_id, FALSE) : NULL;
    return new FieldModel(
      type: $field->getType(),
      cardinality: $storage->getCardinality(),
      translatable: $type->isTranslatable() && $field->isTranslatable(),
      writable: $writable,
      properties: $main + $properties,
      arrays: $arrays,
      serialized: array_diff($serialized, $arrays),
      targetType: $target?->id(),
      holdsParts: $target && TypePolicy::isPartType($target) && isset($properties['target_revision_id']),
      dateOnly: $storage->getSetting('datetime_type') === 'date',
      configurable: !$storage->isBaseField(),
      computed: array_keys(array_filter($storage->getPropertyDefinitions(), static fn ($property): bool => $property->isComputed())),
    );
  }

}
