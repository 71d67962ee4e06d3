<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Field\FieldItemListInterface;
use Drupal\Core\Language\LanguageInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Record\RecordStore;

/**
 * Sets URL aliases, without taking one of the site's own.
 */
final class Aliases {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly Connection $database,
    private readonly RecordStore $records,
  ) {}

  /**
   * Returns the path that an entity's aliases lead to, or "" if it has none.
   */
  public static function systemPath(?ContentEntityInterface $entity): string {
    return $entity && !$entity->isNew() && $entity->hasLinkTemplate('canonical') ? '/' . $entity->toUrl()->getInternalPath() : '';
  }

  /**
   * Tells whether an alias leads to another page, and Ferry did not write it.
   */
  public function isTaken(string $alias, string $langcode, ?ContentEntityInterface $entity): bool {
    if (!$this->entityTypes->hasDefinition('path_alias')) {
      return FALSE;
    }
    $query = $this->database->select('path_alias', 'a')->fields('a', ['path'])
      ->condition('alias', [$alias, mb_strtolower($alias)], 'IN')
      ->condition('status', 1);
    if ($langcode !== LanguageInterface::LANGCODE_NOT_SPECIFIED) {
      $query->condition('langcode', [$langcode, LanguageInterface::LANGCODE_NOT_SPECIFIED], 'IN');
    }
    $paths = $query->execute()->fetchCol();
    if (!$paths || in_array(self::systemPath($entity), $paths, TRUE)) {
      return FALSE;
    }
    foreach ($paths as $path) {
      if (!in_array(mb_strtolower($alias), array_map('mb_strtolower', $this->records->atPath($path)?->aliases ?? []), TRUE)) {
        return TRUE;
      }
    }
    return FALSE;
  }

  /**
   * Sets a path field to an alias, or to none with "".
   *
   * @return bool
   *   FALSE if the alias is taken, and the field keeps what it had.
   */
  public function set(FieldItemListInterface $field, string $alias): bool {
    if ($alias !== '' && $alias[0] !== '/') {
      throw new InvalidInput("The alias $alias in the field {$field->getName()} does not start with a slash.");
    }
    $item = $field->first() ?? $field->appendItem();
    $entity = $field->getEntity();
    // The entity's language has changed since the item was computed.
    if (!in_array($item->langcode, [$field->getLangcode(), LanguageInterface::LANGCODE_NOT_SPECIFIED], TRUE)) {
      $item->setValue(['langcode' => $field->getLangcode()]);
    }
    if ($alias === (string) $item->alias) {
      return TRUE;
    }
    if ($alias !== '' && $this->isTaken($alias, $field->getLangcode(), $entity)) {
      return FALSE;
    }
    // The item may show an alias for all languages, which others still need.
    if ($item->langcode !== $field->getLangcode() && count($entity->getTranslationLanguages()) > 1) {
      $item->pid = NULL;
    }
    $item->alias = $alias;
    return TRUE;
  }

  /**
   * Tells Pathauto whether to make the aliases of an entity.
   */
  public function setAutomatic(ContentEntityInterface $entity, bool $automatic): void {
    if ($entity->getFieldDefinition('path')?->getFieldStorageDefinition()->getPropertyDefinition('pathauto')) {
      foreach (array_keys($entity->getTranslationLanguages()) as $langcode) {
        $field = $entity->getTranslation($langcode)->get('path');
        ($field->first() ?? $field->appendItem())->set('pathauto', (int) $automatic);
      }
    }
  }

}
