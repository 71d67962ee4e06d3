<?php

declare(strict_types=1);

namespace Drupal\entity_ferry_test;

use Drupal\Core\Controller\ControllerBase;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityStorageInterface;
use Drupal\Core\File\FileSystemInterface;
use Drupal\file\FileInterface;
use Symfony\Component\DependencyInjection\ContainerInterface;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpKernel\Exception\NotFoundHttpException;

/**
 * Edits and reads a site for the random test, with none of the module's code.
 *
 * The requests and answers are defined in test/random/site.ts.
 */
final class ContentController extends ControllerBase {

  /**
   * The types that the test edits. Each comes before those that it refers to.
   */
  private const TYPES = ['redirect', 'node', 'media', 'taxonomy_term', 'file'];

  public function __construct(
    private readonly ContentReader $reader,
    private readonly FileSystemInterface $files,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function create(ContainerInterface $container): self {
    $reader = new ContentReader($container->get('entity_type.manager'), $container->get('path_alias.repository'));
    return new self($reader, $container->get('file_system'));
  }

  /**
   * Deletes all content of the types that the test edits.
   */
  public function clear(): JsonResponse {
    foreach ([...$this->types(), 'paragraph', 'path_alias'] as $type_id) {
      $storage = $this->storage($type_id);
      $storage->delete($storage->loadMultiple());
    }
    if (is_dir('public://random')) {
      $this->files->deleteRecursive('public://random');
    }
    return new JsonResponse(['hasRedirects' => in_array('redirect', $this->types(), TRUE)]);
  }

  /**
   * Describes all content of those types.
   */
  public function read(): JsonResponse {
    $entities = array_merge(...array_map(fn (string $id) => $this->storage($id)->loadMultiple(), $this->types()));
    $entities = array_filter($entities, static fn (object $entity): bool => $entity instanceof ContentEntityInterface);
    return new JsonResponse(array_map($this->reader->describe(...), array_values($entities)));
  }

  /**
   * Makes one edit. It adds an entity or translation that is not there.
   */
  public function save(Request $request): JsonResponse {
    $edit = $request->toArray();
    [$type_id, $bundle] = explode('--', $edit['type']);
    $entity = $this->find($type_id, $edit['uuid']) ?? $this->newEntity($type_id, $bundle, $edit['uuid']);
    if ($entity instanceof FileInterface) {
      $this->saveFile($entity, $edit['uri'] ?? (string) $entity->getFileUri(), $edit['bytes']);
    }
    elseif ($type_id === 'redirect') {
      $this->saveRedirect($entity, ltrim($edit['label'], '/'), $edit['links']['to'][0] ?? NULL);
    }
    else {
      $this->saveContent($entity, $edit);
    }
    return new JsonResponse();
  }

  /**
   * Deletes an entity, or one of its translations.
   */
  public function remove(Request $request): JsonResponse {
    $input = $request->toArray();
    $entity = $this->find(explode('--', $input['type'])[0], $input['uuid']) ?? throw new NotFoundHttpException();
    if (isset($input['langcode'])) {
      $entity->removeTranslation($input['langcode']);
      $entity->setNewRevision();
      $entity->save();
    }
    else {
      $entity->delete();
    }
    return new JsonResponse();
  }

  /**
   * Saves a node, a term or a media item in a new revision.
   *
   * @param \Drupal\Core\Entity\ContentEntityInterface $entity
   *   The entity in its own language.
   * @param array<string, mixed> $edit
   *   The changes.
   */
  private function saveContent(ContentEntityInterface $entity, array $edit): void {
    $langcode = $edit['langcode'] ?? 'en';
    $translation = $entity->hasTranslation($langcode)
      ? $entity->getTranslation($langcode)
      : $entity->addTranslation($langcode, ['uid' => $this->currentUser()->id()]);
    if ($label = $edit['draft'] ?? $edit['label'] ?? NULL) {
      $translation->set((string) $entity->getEntityType()->getKey('label'), $label);
    }
    if (isset($edit['draft'])) {
      $translation->set('moderation_state', 'draft');
    }
    if (isset($edit['body'])) {
      $translation->set('body', ['value' => $edit['body'], 'format' => 'full_html']);
    }
    if (isset($edit['alias'])) {
      $translation->set('path', ['alias' => $edit['alias']] + ($translation->get('path')->first()?->getValue() ?? []));
    }
    foreach ($edit['links'] ?? [] as $field => $uuids) {
      $item = fn (string $uuid): array => $this->item($entity, $field, $uuid, $edit['paragraphs'][$uuid] ?? NULL);
      $entity->set($field, array_map($item, $uuids));
    }
    if (isset($edit['published'])) {
      foreach (isset($edit['langcode']) ? [$langcode] : array_keys($entity->getTranslationLanguages()) as $each) {
        $entity->getTranslation($each)->set('status', $edit['published']);
      }
    }
    $translation->setNewRevision();
    $translation->save();
  }

  /**
   * Gives an item of a reference field, and saves a paragraph's new text.
   *
   * @return array<string, mixed>
   *   The item's properties.
   */
  private function item(ContentEntityInterface $host, string $field, string $uuid, ?string $text): array {
    $type_id = $host->get($field)->getSetting('target_type');
    $target = $this->find($type_id, $uuid);
    if ($type_id !== 'paragraph') {
      return ['target_id' => $target?->id()] + ($type_id === 'file' ? ['alt' => 'A picture'] : []);
    }
    // A paragraph that two pages hold is edited in this page's revision of it.
    $paragraph = $this->reader->paragraphs($host)[$uuid] ?? $target ?? $this->newEntity($type_id, 'text', $uuid);
    if ($text !== NULL) {
      $paragraph->set('field_text', ['value' => $text, 'format' => 'full_html'])->setNewRevision();
      $paragraph->isDefaultRevision(TRUE);
      $paragraph->save();
    }
    return ['target_id' => $paragraph->id(), 'target_revision_id' => $paragraph->getRevisionId()];
  }

  /**
   * Saves a file with a body in base64, or with none.
   */
  private function saveFile(FileInterface $file, string $uri, ?string $bytes): void {
    $folder = $this->files->dirname($uri);
    $this->files->prepareDirectory($folder, FileSystemInterface::CREATE_DIRECTORY);
    file_put_contents($uri, base64_decode($bytes ?? ''));
    $file->set('uri', $uri)->set('filename', basename($uri))->set('filemime', 'image/png')->set('status', TRUE);
    // Drupal would not see a change in other bytes of the same length.
    $file->setChangedTime(time())->save();
    if ($bytes === NULL) {
      $this->files->unlink($uri);
    }
  }

  /**
   * Saves a redirect to a node or to another site, in place of any from there.
   */
  private function saveRedirect(ContentEntityInterface $redirect, string $path, ?string $target): void {
    $storage = $this->storage('redirect');
    $storage->delete($storage->loadByProperties(['redirect_source__path' => $path]));
    $uri = $target ? 'internal:/node/' . $this->find('node', $target)?->id() : 'https://example.org/elsewhere';
    $redirect->set('redirect_source', ['path' => $path])->set('redirect_redirect', ['uri' => $uri]);
    $redirect->set('language', 'en')->set('status_code', 301)->save();
  }

  /**
   * Makes an entity that is published, and not yet saved.
   */
  private function newEntity(string $type_id, string $bundle, string $uuid): ContentEntityInterface {
    $storage = $this->storage($type_id);
    $bundle_key = $storage->getEntityType()->getKey('bundle');
    $entity = $storage->create(['uuid' => $uuid] + ($bundle_key ? [$bundle_key => $bundle] : []));
    assert($entity instanceof ContentEntityInterface);
    return $bundle === 'notice' ? $entity->set('moderation_state', 'published') : $entity;
  }

  /**
   * Loads the entity with a UUID.
   */
  private function find(string $type_id, string $uuid): ?ContentEntityInterface {
    $entity = current($this->storage($type_id)->loadByProperties(['uuid' => $uuid]));
    return $entity instanceof ContentEntityInterface ? $entity : NULL;
  }

  /**
   * Gives the storage of a type.
   */
  private function storage(string $type_id): EntityStorageInterface {
    return $this->entityTypeManager()->getStorage($type_id);
  }

  /**
   * Lists those of the edited types that the site has.
   *
   * @return list<string>
   *   Their IDs.
   */
  private function types(): array {
    return array_values(array_filter(self::TYPES, $this->entityTypeManager()->hasDefinition(...)));
  }

}
