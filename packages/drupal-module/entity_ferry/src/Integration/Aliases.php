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

  /**
   * Returns Pathauto's switch for an entity, where that module is on.
   */
  public function automatic(ContentEntityInterface $entity): ?object {
    $has_switch = $entity->getFieldDefinition('path')?->getFieldStorageDefinition()->getPropertyDefinition('pathauto');
    return $has_switch ? ($entity->get('path')->first() ?? $entity->get('path')->appendItem())->get('pathauto') : NULL;
  }

  /**
   * Lists all aliases of an entity by their IDs, oldest first.
   */
  public function all(ContentEntityInterface $entity): array {
    $path = $this->entityTypes->hasDefinition('path_alias') && $entity->hasField('path') ? self::systemPath($entity) : '';
    $rows = $path === '' ? [] : $this->database->select('path_alias', 'a')->fields('a', ['id', 'alias', 'langcode', 'status'])
      ->condition('path', $path)->orderBy('id')->execute()->fetchAllAssoc('id');
    return array_map(static fn (object $row): array => [
      'alias' => $row->alias,
      'langcode' => $row->langcode,
      'status' => (bool) $row->status,
    ], $rows);
  }

  /**
   * Gives an entity exactly the aliases that all() once listed.
   *
   * It changes no alias, since the Redirect module would add a redirect.
   */
  public function replaceAll(ContentEntityInterface $entity, array $aliases): void {
    $present = $this->all($entity);
    if (array_values($present) === array_values($aliases)) {
      return;
    }
    $storage = $this->entityTypes->getStorage('path_alias');
    $surplus = array_filter($present, static fn (array $alias): bool => !in_array($alias, $aliases, TRUE));
    $storage->delete($storage->loadMultiple(array_keys($surplus)));
    foreach ($aliases as $alias) {
      if (!in_array($alias, $present, TRUE)) {
        $storage->create($alias + ['path' => self::systemPath($entity)])->save();
      }
    }
  }

  /**
   * Lists the system paths that an alias leads to in a language.
   */
  public function pathsOf(string $alias, string $langcode): array {
    return $this->database->select('path_alias', 'a')->fields('a', ['path'])
      ->condition('alias', $alias)->condition('langcode', $langcode)->condition('status', 1)
      ->execute()->fetchCol();
  }

}
