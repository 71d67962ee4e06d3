<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Language\LanguageInterface;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\redirect\Entity\Redirect;

/**
 * Tells the site's own redirects from Ferry's, and keeps to one for each path.
 */
final class Redirects {

  private const FIELDS = ['redirect_source', 'redirect_redirect', 'status_code'];

  /**
   * The key under which a deleted redirect's values hold its record.
   */
  private const RECORD = '#record';

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly Connection $database,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
  ) {}

  /**
   * Lists the forms in which a redirect can lead to an entity.
   *
   * @phpstan-return string[]
   */
  public static function urisOf(?ContentEntityInterface $entity): array {
    $path = Aliases::systemPath($entity);
    return $path === '' ? [] : ["internal:$path", "entity:{$entity->getEntityTypeId()}/{$entity->id()}"];
  }

  /**
   * Tells whether a redirect is the site's own, or has been edited there.
   */
  public function isSites(ContentEntityInterface $redirect): bool {
    $record = $this->records->load($redirect);
    $is_trashed = $redirect->hasField('deleted') && !$redirect->get('deleted')->isEmpty();
    return !$is_trashed && (!$record?->written || $this->fingerprints->isEdited($redirect, $record));
  }

  /**
   * Tells whether a redirect must not give way to an alias of a page.
   */
  public function outranksAliasOf(ContentEntityInterface $redirect, ?ContentEntityInterface $page): bool {
    return $this->isSites($redirect) && !in_array($redirect->get('redirect_redirect')->uri, self::urisOf($page), TRUE);
  }

  /**
   * Tells whether the site redirects from an alias that a page would like.
   *
   * The Redirect module would delete that redirect when the alias is saved.
   */
  public function holdAlias(string $alias, string $langcode, ?ContentEntityInterface $page): bool {
    if (!$this->entityTypes->hasDefinition('redirect')) {
      return FALSE;
    }
    $query = $this->database->select('redirect', 'r')->fields('r', ['rid'])
      ->condition('redirect_source__path', $this->database->escapeLike(ltrim($alias, '/')), 'LIKE');
    if ($langcode !== LanguageInterface::LANGCODE_NOT_SPECIFIED) {
      $query->condition('language', [$langcode, LanguageInterface::LANGCODE_NOT_SPECIFIED], 'IN');
    }
    $ids = $query->execute()->fetchCol();
    foreach ($ids ? $this->entityTypes->getStorage('redirect')->loadMultiple($ids) : [] as $redirect) {
      if ($redirect instanceof ContentEntityInterface && $this->outranksAliasOf($redirect, $page)) {
        return TRUE;
      }
    }
    return FALSE;
  }

  /**
   * Records a redirect that the Redirect module made when Ferry changed an alias.
   */
  public function noteCaused(ContentEntityInterface $redirect, string $push): void {
    if ($this->records->load($redirect)) {
      return;
    }
    $fields = [$redirect->uuid() => [$redirect->language()->getId() => array_fill_keys(self::FIELDS, NULL)]];
    $this->records->save($redirect, new Record(
      uuid: $redirect->uuid(),
      push: $push,
      digest: '',
      complete: FALSE,
      draft: FALSE,
      written: TRUE,
      fingerprint: $this->fingerprints->take($redirect, $fields),
      partIds: [],
      aliases: [],
      path: '',
      body: NULL,
      result: ['change' => 'created', 'parts' => []],
    ));
  }

  /**
   * Returns what restore() needs to bring a redirect back.
   *
   * @phpstan-return array<string, mixed>
   */
  public function valuesOf(ContentEntityInterface $redirect): array {
    return $redirect->toArray() + [self::RECORD => $this->records->load($redirect)?->toJson()];
  }

  /**
   * Returns the redirect that one about to be saved must replace, if any.
   *
   * When an alias changes, each site makes the same redirect under a UUID of
   * its own. Only such a twin is replaced.
   */
  public function twin(ContentEntityInterface $entity): ?ContentEntityInterface {
    if (!$entity instanceof Redirect) {
      return NULL;
    }
    $source = $entity->get('redirect_source');
    $hash = Redirect::generateHash(rtrim((string) $source->path, '/'), (array) $source->query, $entity->get('language')->value);
    $other = current($this->entityTypes->getStorage('redirect')->loadByProperties(['hash' => $hash]));
    if (!$other instanceof Redirect || $other->uuid() === $entity->uuid()) {
      return NULL;
    }
    if ($other->get('redirect_redirect')->uri !== $entity->get('redirect_redirect')->uri) {
      throw SaveFailure::refused("The site has a redirect of its own from /$source->path, which leads elsewhere.");
    }
    return $other;
  }

  /**
   * Brings back deleted redirects, given their values, where their path is free.
   *
   * @phpstan-param array<array<string, mixed>> $redirects
   */
  public function restore(array $redirects): void {
    foreach ($this->entityTypes->hasDefinition('redirect') ? $redirects : [] as $values) {
      $storage = $this->entityTypes->getStorage('redirect');
      $is_there = static fn (string $field): bool => (bool) $storage->loadByProperties([$field => $values[$field][0]['value']]);
      if (!$is_there('hash') && !$is_there('uuid')) {
        $redirect = $storage->create(array_diff_key($values, [self::RECORD => TRUE] + ($is_there('rid') ? ['rid' => TRUE] : [])));
        $redirect->enforceIsNew()->save();
        if (isset($values[self::RECORD]) && $redirect instanceof ContentEntityInterface) {
          $this->records->save($redirect, Record::fromJson($values[self::RECORD]));
        }
      }
    }
  }

}
