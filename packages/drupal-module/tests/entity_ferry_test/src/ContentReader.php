<?php

declare(strict_types=1);

namespace Drupal\entity_ferry_test;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityChangedInterface;
use Drupal\Core\Entity\EntityPublishedInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Entity\RevisionableStorageInterface;
use Drupal\file\FileInterface;
use Drupal\path_alias\AliasRepositoryInterface;

/**
 * Describes entities for the random test's oracle.
 */
final class ContentReader {

  private const REFERENCE_FIELDS = ['field_related', 'field_tags', 'field_hero', 'field_media_image', 'field_parts'];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly AliasRepositoryInterface $aliases,
  ) {}

  /**
   * Describes an entity's default revision.
   *
   * @return array<string, mixed>
   *   An Entity of test/random/site.ts.
   */
  public function describe(ContentEntityInterface $entity): array {
    $translations = [];
    foreach (array_keys($entity->getTranslationLanguages()) as $langcode) {
      $translations[$langcode] = $this->translation($entity->getTranslation($langcode));
    }
    $text = static fn (ContentEntityInterface $paragraph): mixed => $paragraph->get('field_text')->value;
    return [
      'uuid' => $entity->uuid(),
      'type' => "{$entity->getEntityTypeId()}--{$entity->bundle()}",
      'revision' => (int) $entity->getRevisionId(),
      'changed' => $entity instanceof EntityChangedInterface ? (int) $entity->getChangedTimeAcrossTranslations() : 0,
      'translations' => $translations,
      'links' => (object) $this->links($entity),
      'paragraphs' => (object) array_map($text, $this->paragraphs($entity)),
      'draft' => $this->draft($entity),
      'file' => $entity instanceof FileInterface ? $this->file($entity) : NULL,
    ];
  }

  /**
   * Loads an entity's paragraphs, in the revisions that it holds.
   *
   * @return array<string, \Drupal\Core\Entity\ContentEntityInterface>
   *   The paragraphs by UUID.
   */
  public function paragraphs(ContentEntityInterface $host): array {
    $paragraphs = [];
    foreach ($host->hasField('field_parts') ? $host->get('field_parts')->getValue() : [] as $item) {
      if ($paragraph = $this->revision('paragraph', $item['target_revision_id'])) {
        $paragraphs[(string) $paragraph->uuid()] = $paragraph;
      }
    }
    return $paragraphs;
  }

  /**
   * Describes one translation.
   *
   * @return array<string, mixed>
   *   A Translation of test/random/site.ts.
   */
  private function translation(ContentEntityInterface $translation): array {
    $is_redirect = $translation->getEntityTypeId() === 'redirect';
    return [
      'published' => !$translation instanceof EntityPublishedInterface || $translation->isPublished(),
      'label' => $is_redirect ? '/' . $translation->get('redirect_source')->getValue()[0]['path'] : $translation->label(),
      'body' => $translation->hasField('body') ? $translation->get('body')->value : NULL,
      'alias' => $translation->getEntityTypeId() === 'node' ? $this->alias($translation) : NULL,
    ];
  }

  /**
   * Gives a node's alias, if it leads to that node.
   */
  private function alias(ContentEntityInterface $node): ?string {
    [$path, $langcode] = ["/node/{$node->id()}", $node->language()->getId()];
    $alias = $this->aliases->lookupBySystemPath($path, $langcode)['alias'] ?? NULL;
    return $alias && ($this->aliases->lookupByAlias($alias, $langcode)['path'] ?? NULL) === $path ? $alias : NULL;
  }

  /**
   * Lists what an entity refers to.
   *
   * @return array<string, list<string|null>>
   *   The UUIDs in each field, with NULL for a target that is gone.
   */
  private function links(ContentEntityInterface $entity): array {
    $uuid = fn (string $type_id, int|string $id): ?string => $this->entityTypes->getStorage($type_id)->load($id)?->uuid();
    if ($entity->getEntityTypeId() === 'redirect') {
      $uri = $entity->get('redirect_redirect')->getValue()[0]['uri'];
      return ['to' => preg_match('~^internal:/node/(\d+)$~', $uri, $match) ? [$uuid('node', $match[1])] : []];
    }
    $links = [];
    foreach (array_filter(self::REFERENCE_FIELDS, $entity->hasField(...)) as $field) {
      $type_id = $entity->get($field)->getSetting('target_type');
      $links[$field] = [];
      foreach ($entity->get($field)->getValue() as $item) {
        $links[$field][] = isset($item['target_revision_id'])
          ? $this->revision($type_id, $item['target_revision_id'])?->uuid()
          : $uuid($type_id, $item['target_id']);
      }
    }
    return $links;
  }

  /**
   * Gives the label of the latest revision, unless that is the default one.
   */
  private function draft(ContentEntityInterface $entity): ?string {
    $storage = $this->entityTypes->getStorage($entity->getEntityTypeId());
    if (!$storage instanceof RevisionableStorageInterface || $entity->isLatestRevision()) {
      return NULL;
    }
    return (string) $storage->loadRevision((int) $storage->getLatestRevisionId($entity->id()))?->label();
  }

  /**
   * Gives a file's address and the hash of its body.
   *
   * @return array<string, mixed>
   *   The hash is NULL where the body is missing.
   */
  private function file(FileInterface $file): array {
    $uri = (string) $file->getFileUri();
    return ['url' => $file->createFileUrl(), 'sha256' => is_file($uri) ? hash_file('sha256', $uri) : NULL];
  }

  /**
   * Loads a revision.
   */
  private function revision(string $type_id, int|string $id): ?ContentEntityInterface {
    $storage = $this->entityTypes->getStorage($type_id);
    $revision = $storage instanceof RevisionableStorageInterface ? $storage->loadRevision((int) $id) : NULL;
    return $revision instanceof ContentEntityInterface ? $revision : NULL;
  }

}
