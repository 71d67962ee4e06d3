<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Model;

use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Entity\ContentEntityTypeInterface;
use Drupal\Core\Entity\EntityFieldManagerInterface;
use Drupal\Core\Entity\EntityTypeInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Entity\Sql\SqlContentEntityStorage;
use Drupal\entity_ferry\Exception\SaveFailure;

/**
 * Decides which entity types Ferry may find and write.
 */
final class TypePolicy {

  /**
   * Types that are never written, whatever the settings say.
   */
  private const REFUSED = [
    // Accounts, and what logs in or grants access.
    'user', 'profile', 'consumer', 'oauth2_token', 'access_token', 'api_key', 'group_content', 'group_relationship',
    'og_membership', 'preview_link', 'section_association', 'workspace',
    // Jobs, which the site would later run with rights of its own.
    'feeds_feed', 'feeds_subscription', 'scheduled_transition', 'search_api_task',
    // What is written as a field of the entity that it belongs to.
    'path_alias', 'content_moderation_state',
    // What visitors sent, and the notes of another importer.
    'contact_message', 'webform_submission', 'entity_import_status',
  ];

  /**
   * A type with a base field that points at one of these grants access.
   */
  private const GRANTS = ['user_role', 'group_role', 'og_role', 'oauth2_scope', 'consumer'];

  /**
   * Whether each type is safe to write, once that is known.
   *
   * @var array<string, bool>
   */
  private array $safe = [];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFieldManagerInterface $fields,
    private readonly ConfigFactoryInterface $config,
  ) {}

  /**
   * Tells whether a type's entities belong to another, as paragraphs do.
   */
  public static function isPartType(EntityTypeInterface $type): bool {
    return (bool) $type->get('entity_revision_parent_id_field');
  }

  /**
   * Tells whether Ferry may write a type.
   */
  public function isWritable(string $type_id): bool {
    $allowed = $this->config->get('entity_ferry.settings')->get('entity_types');
    return $this->isSafe($type_id) && (!$allowed || in_array($type_id, $allowed, TRUE));
  }

  /**
   * Tells whether a type is content with a table, UUIDs and integer IDs.
   */
  public function isSearchable(string $type_id): bool {
    $type = $this->entityTypes->getDefinition($type_id, FALSE);
    return $type instanceof ContentEntityTypeInterface
      && $type->hasKey('uuid') && $type->hasKey('id') && $type->getBaseTable()
      && is_a($type->getStorageClass(), SqlContentEntityStorage::class, TRUE)
      && $this->fields->getBaseFieldDefinitions($type_id)[$type->getKey('id')]->getType() === 'integer';
  }

  /**
   * Lists the IDs of the searchable types.
   *
   * @phpstan-return string[]
   */
  public function searchableTypes(): array {
    return array_filter(array_keys($this->entityTypes->getDefinitions()), $this->isSearchable(...));
  }

  /**
   * Returns the labels of the types that the settings can allow, by ID.
   *
   * @phpstan-return array<string, string|\Stringable>
   */
  public function safeTypeLabels(): array {
    $labels = [];
    foreach (array_filter($this->searchableTypes(), $this->isSafe(...)) as $type_id) {
      $labels[$type_id] = $this->entityTypes->getDefinition($type_id)->getLabel();
    }
    return $labels;
  }

  /**
   * Tells whether a type is content that neither grants access nor is internal.
   */
  public function isSafe(string $type_id): bool {
    return $this->safe[$type_id] ??= !in_array($type_id, self::REFUSED, TRUE)
      && $this->isSearchable($type_id)
      && !$this->entityTypes->getDefinition($type_id)->isInternal()
      && !$this->grantsAccess($type_id);
  }

  /**
   * Tells whether a type's own fields hold a password or a role.
   */
  private function grantsAccess(string $type_id): bool {
    foreach ($this->fields->getBaseFieldDefinitions($type_id) as $field) {
      if ($field->getType() === 'password' || in_array($field->getSetting('target_type'), self::GRANTS, TRUE)) {
        return TRUE;
      }
    }
    return FALSE;
  }

  /**
   * Fails an entity whose type Ferry may not write.
   */
  public function checkWritable(string $type_id): void {
    if (!$this->isWritable($type_id)) {
      throw SaveFailure::refused("The site does not let Ferry write the entity type $type_id.");
    }
  }

}
