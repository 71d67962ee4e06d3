<?php

declare(strict_types=1);

namespace Drupal\entity_ferry_test;

use Drupal\Core\Controller\ControllerBase;
use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\RevisionLogInterface;
use Drupal\file\FileInterface;
use Drupal\file\FileUsage\FileUsageInterface;
use Symfony\Component\DependencyInjection\ContainerInterface;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;

/**
 * Does what editors and administrators do, and shows what JSON:API does not.
 */
final class EditorController extends ControllerBase {

  public function __construct(
    private readonly Connection $database,
    private readonly FileUsageInterface $fileUsage,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function create(ContainerInterface $container): static {
    return new self($container->get('database'), $container->get('file.usage'));
  }

  /**
   * Gives an account a password, and a role with exactly some permissions.
   */
  public function account(Request $request): JsonResponse {
    ['name' => $name, 'password' => $password, 'permissions' => $permissions] = $request->toArray();
    $roles = $this->entityTypeManager()->getStorage('user_role');
    $role = $roles->load($name) ?? $roles->create(['id' => $name, 'label' => $name]);
    $role->set('permissions', $permissions)->save();
    $users = $this->entityTypeManager()->getStorage('user');
    $user = current($users->loadByProperties(['name' => $name])) ?: $users->create(['name' => $name]);
    $user->setPassword($password)->set('roles', [$name])->activate()->save();
    return new JsonResponse();
  }

  /**
   * Sets maintenance mode, and the types that the module may write.
   *
   * It can also put a push's undo log past its time, and run the module's cron.
   */
  public function configure(Request $request): JsonResponse {
    $input = $request->toArray();
    $this->state()->set('system.maintenance_mode', $input['maintenance'] ?? FALSE);
    $settings = $this->config('entity_ferry.settings');
    $this->configFactory->getEditable($settings->getName())->set('entity_types', $input['types'] ?? [])->save();
    if (isset($input['agePush'])) {
      $this->database->update('entity_ferry_undo')->fields(['created' => 1])->condition('push', $input['agePush'])->execute();
    }
    if ($input['cron'] ?? FALSE) {
      $this->moduleHandler()->invoke('entity_ferry', 'cron');
    }
    return new JsonResponse();
  }

  /**
   * Describes each entity with a UUID: there should be one at most.
   */
  public function inspect(Request $request): JsonResponse {
    return new JsonResponse(array_map($this->describe(...), $this->find($request->toArray())));
  }

  /**
   * Sets fields in a new revision. It adds an entity or translation that is not there.
   */
  public function edit(Request $request): JsonResponse {
    $input = $request->toArray();
    $storage = $this->entityTypeManager()->getStorage($input['entityType']);
    $keys = ['uuid' => $input['uuid'], 'langcode' => $input['langcode']];
    if ($bundle_key = $storage->getEntityType()->getKey('bundle')) {
      $keys[$bundle_key] = $input['bundle'];
    }
    $entity = $this->find($input)[0] ?? $storage->create($keys);
    assert($entity instanceof ContentEntityInterface);
    $langcode = $input['langcode'];
    $translation = $entity->hasTranslation($langcode) ? $entity->getTranslation($langcode) : $entity->addTranslation($langcode);
    foreach ($input['fields'] as $name => $value) {
      match ($name) {
        'path' => $translation->get('path')->__set('alias', $value),
        'bytes' => file_put_contents($translation->get('uri')->value, $value),
        default => $translation->set($name, $value),
      };
    }
    // A paragraph keeps the revision that its host holds.
    if ($input['entityType'] === 'node') {
      $translation->setNewRevision();
    }
    $translation->save();
    return new JsonResponse();
  }

  /**
   * Deletes an entity.
   */
  public function delete(Request $request): JsonResponse {
    foreach ($this->find($request->toArray()) as $entity) {
      $entity->delete();
    }
    return new JsonResponse();
  }

  /**
   * Loads the entities with a UUID.
   *
   * @phpstan-param array<string, mixed> $input
   * @phpstan-return list<\Drupal\Core\Entity\ContentEntityInterface>
   */
  private function find(array $input): array {
    $storage = $this->entityTypeManager()->getStorage($input['entityType']);
    $found = $storage->loadByProperties(['uuid' => $input['uuid']]);
    return array_values(array_filter($found, static fn (object $entity): bool => $entity instanceof ContentEntityInterface));
  }

  /**
   * Describes one entity.
   *
   * @phpstan-return array<string, mixed>
   */
  private function describe(ContentEntityInterface $entity): array {
    $type = $entity->getEntityType();
    $query = $this->entityTypeManager()->getStorage($type->id())->getQuery()->accessCheck(FALSE);
    $query->condition($type->getKey('id'), $entity->id());
    $aliases = $type->id() === 'node'
      ? $this->entityTypeManager()->getStorage('path_alias')->loadByProperties(['path' => "/node/{$entity->id()}"])
      : [];
    $is_file = $entity instanceof FileInterface;
    return [
      'id' => (int) $entity->id(),
      'revisions' => count(($type->isRevisionable() ? $query->allRevisions() : $query)->execute()),
      'log' => $entity instanceof RevisionLogInterface ? $entity->getRevisionLogMessage() : NULL,
      'langcodes' => array_keys($entity->getTranslationLanguages()),
      'aliases' => array_values(array_map(static fn ($alias): string => $alias->getAlias(), $aliases)),
      'sha256' => $is_file && is_file($entity->getFileUri()) ? hash_file('sha256', $entity->getFileUri()) : NULL,
      'usage' => $is_file ? $this->fileUsage->listUsage($entity) : NULL,
    ];
  }

}
