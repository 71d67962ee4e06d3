<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Query\SelectInterface;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Field\FieldItemInterface;
use Drupal\Core\Field\FieldItemListInterface;
use Drupal\Core\Language\LanguageInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\Candidate;

/**
 * Sets URL aliases, without taking one of the site's own.
 */
final class Aliases {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly Connection $database,
    private readonly RecordStore $records,
    private readonly Redirects $redirects,
    private readonly Trash $trash,
  ) {}

  /**
   * Returns the path that an entity's aliases lead to, or "" if it has none.
   */
  public static function systemPath(?ContentEntityInterface $entity): string {
    return $entity && !$entity->isNew() && $entity->hasLinkTemplate('canonical') ? '/' . $entity->toUrl()->getInternalPath() : '';
  }

  /**
   * Tells whether an alias is the site's own, for another page or a redirect.
   */
  public function isTaken(string $alias, string $langcode, ?ContentEntityInterface $entity): bool {
    $paths = $this->pathsIn($alias, $langcode);
    return !in_array(self::systemPath($entity), $paths, TRUE)
      && ($this->isSites($alias, $paths) || $this->redirects->holdAlias($alias, $langcode, $entity));
  }

  /**
   * Refuses a redirect that would hide one of the site's own pages from visitors.
   */
  public function checkRedirect(Candidate $candidate): void {
    $from = $candidate->values->entityType === 'redirect' ? $candidate->entity->get('redirect_source')->getValue()[0] ?? [] : [];
    if (!$from || !empty($from['query']) || $from['path'] === $candidate->stored?->get('redirect_source')->path) {
      return;
    }
    $alias = '/' . trim((string) $from['path'], '/');
    if ($this->isSites($alias, $this->pathsIn($alias, $candidate->entity->language()->getId()))) {
      throw SaveFailure::refused("The site has a page of its own at $alias, which this redirect would hide.");
    }
  }

  /**
   * Lists the system paths that an alias can lead to for visitors in a language.
   *
   * @phpstan-return string[]
   */
  private function pathsIn(string $alias, string $langcode): array {
    if (!$this->entityTypes->hasDefinition('path_alias')) {
      return [];
    }
    $query = $this->select()->fields('a', ['path'])
      ->condition('alias', [$alias, mb_strtolower($alias)], 'IN')
      ->condition('status', 1);
    if ($langcode !== LanguageInterface::LANGCODE_NOT_SPECIFIED) {
      $query->condition('langcode', [$langcode, LanguageInterface::LANGCODE_NOT_SPECIFIED], 'IN');
    }
    return $query->execute()->fetchCol();
  }

  /**
   * Tells whether the site, and not Ferry, gave an alias to one of some paths.
   *
   * @phpstan-param string[] $paths
   */
  private function isSites(string $alias, array $paths): bool {
    foreach ($paths as $path) {
      if (!in_array(mb_strtolower($alias), array_map('mb_strtolower', $this->records->atPath($path)->aliases ?? []), TRUE)) {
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
   *
   * @phpstan-param \Drupal\Core\Field\FieldItemListInterface<\Drupal\Core\Field\FieldItemInterface> $field
   */
  public function set(FieldItemListInterface $field, string $alias): bool {
    if ($alias !== '' && $alias[0] !== '/') {
      throw new InvalidInput("The alias $alias in the field {$field->getName()} does not start with a slash.");
    }
    $item = self::item($field);
    $entity = $field->getEntity();
    assert($entity instanceof ContentEntityInterface);
    // The entity's language has changed since the item was computed.
    if (!in_array($item->__get('langcode'), [$field->getLangcode(), LanguageInterface::LANGCODE_NOT_SPECIFIED], TRUE)) {
      $item->setValue(['langcode' => $field->getLangcode()]);
    }
    if ($alias === (string) $item->__get('alias')) {
      return TRUE;
    }
    if ($alias !== '' && $this->isTaken($alias, $field->getLangcode(), $entity)) {
      return FALSE;
    }
    // The item may show an alias for all languages, which others still need.
    if ($item->__get('langcode') !== $field->getLangcode() && count($entity->getTranslationLanguages()) > 1) {
      $item->set('pid', NULL);
    }
    $item->set('alias', $alias);
    return TRUE;
  }

  /**
   * Tells Pathauto whether to make the aliases of an entity.
   */
  public function setAutomatic(ContentEntityInterface $entity, bool $automatic): void {
    if ($entity->getFieldDefinition('path')?->getFieldStorageDefinition()->getPropertyDefinition('pathauto')) {
      foreach (array_keys($entity->getTranslationLanguages()) as $langcode) {
        self::item($entity->getTranslation($langcode)->get('path'))->set('pathauto', (int) $automatic);
      }
    }
  }

  /**
   * Returns Pathauto's switch for an entity, where that module is on.
   */
  public function automatic(ContentEntityInterface $entity): ?object {
    $has_switch = $entity->getFieldDefinition('path')?->getFieldStorageDefinition()->getPropertyDefinition('pathauto');
    return $has_switch ? self::item($entity->get('path'))->get('pathauto') : NULL;
  }

  /**
   * Lists all aliases of an entity by their IDs, oldest first.
   *
   * @phpstan-return array<int, array{alias: string, langcode: string, status: bool}>
   */
  public function all(ContentEntityInterface $entity): array {
    $path = $this->entityTypes->hasDefinition('path_alias') && $entity->hasField('path') ? self::systemPath($entity) : '';
    $rows = $path === '' ? [] : $this->select()->fields('a', ['id', 'alias', 'langcode', 'status'])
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
   *
   * @phpstan-param array<array{alias: string, langcode: string, status: bool}> $aliases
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
   *
   * @phpstan-return string[]
   */
  public function pathsOf(string $alias, string $langcode): array {
    return $this->select()->fields('a', ['path'])
      ->condition('alias', $alias)->condition('langcode', $langcode)->condition('status', 1)
      ->execute()->fetchCol();
  }

  /**
   * Returns the item of a path field, and adds one if the field is empty.
   *
   * @phpstan-param \Drupal\Core\Field\FieldItemListInterface<\Drupal\Core\Field\FieldItemInterface> $field
   */
  private static function item(FieldItemListInterface $field): FieldItemInterface {
    if ($field->first() === NULL) {
      $field->appendItem();
    }
    return iterator_to_array($field)[0];
  }

  /**
   * Starts a query of the aliases that are not in the trash.
   */
  private function select(): SelectInterface {
    return $this->trash->exclude($this->database->select('path_alias', 'a'), 'path_alias');
  }

}
