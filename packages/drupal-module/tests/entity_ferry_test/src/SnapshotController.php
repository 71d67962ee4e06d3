<?php

declare(strict_types=1);

namespace Drupal\entity_ferry_test;

use Drupal\Core\Controller\ControllerBase;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\ContentEntityTypeInterface;
use Drupal\Core\Field\FieldItemInterface;
use Drupal\Core\Field\Plugin\Field\FieldType\EntityReferenceItem;
use Drupal\file\FileInterface;
use Drupal\file\FileUsage\FileUsageInterface;
use Symfony\Component\DependencyInjection\ContainerInterface;
use Symfony\Component\HttpFoundation\JsonResponse;

/**
 * Lists all content with UUIDs in the place of numbers, to compare two sites.
 *
 * It reads through Drupal's entity API, and shares no code with Entity Ferry.
 */
final class SnapshotController extends ControllerBase {

  private const TYPES = ['node', 'paragraph', 'taxonomy_term', 'file', 'path_alias', 'redirect'];

  /**
   * The fields that depend on the time or the order of saves.
   */
  private const VOLATILE = [
    'changed',
    'content_translation_changed',
    'content_translation_created',
    'revision_translation_affected',
  ];

  /**
   * The folders and files that Drupal and Entity Ferry keep for themselves.
   */
  private const NOT_CONTENT = '~^\w+://(\.entity_ferry/|\.ht|css/|js/|php/|styles/|translations/)~';

  public function __construct(private readonly FileUsageInterface $fileUsage) {}

  /**
   * {@inheritdoc}
   */
  public static function create(ContainerInterface $container): self {
    return new self($container->get('file.usage'));
  }

  /**
   * Describes each entity, and gives the hash of each file on disk.
   */
  public function snapshot(): JsonResponse {
    $entities = [];
    foreach (array_filter(self::TYPES, $this->entityTypeManager()->hasDefinition(...)) as $type_id) {
      foreach ($this->entityTypeManager()->getStorage($type_id)->loadMultiple() as $entity) {
        $entities[] = $this->describe($entity);
      }
    }
    $bodies = $this->hashFiles('public://') + $this->hashFiles('private://');
    return new JsonResponse(['entities' => $entities, 'bodies' => (object) $bodies]);
  }

  /**
   * Describes one entity.
   *
   * @return array<string, mixed>
   *   Its type, UUID, number of revisions, users if it is a file, and values.
   */
  private function describe(ContentEntityInterface $entity): array {
    $type = $entity->getEntityType();
    assert($type instanceof ContentEntityTypeInterface);
    $query = $this->entityTypeManager()->getStorage($type->id())->getQuery()->accessCheck(FALSE);
    $query->condition((string) $type->getKey('id'), $entity->id());
    $keys = [$type->getKey('id'), $type->getKey('revision'), 'uuid', ...array_values($type->getRevisionMetadataKeys())];
    $skipped = [...self::VOLATILE, ...$keys, ...($type->id() === 'redirect' ? ['created'] : [])];
    $values = [];
    foreach (array_keys($entity->getTranslationLanguages()) as $langcode) {
      foreach (array_diff_key($entity->getTranslation($langcode)->getFields(FALSE), array_flip(array_filter($skipped))) as $name => $list) {
        $values[$langcode][$name] = $name === 'parent_id'
          ? $this->uuidOf($entity->get('parent_type')->getString(), $list->getString())
          : array_map($this->describeItem(...), iterator_to_array($list));
      }
    }
    ksort($values);
    return [
      'type' => $type->id(),
      // Each site makes up the UUIDs of its aliases and redirects.
      'uuid' => in_array($type->id(), ['path_alias', 'redirect'], TRUE) ? NULL : $entity->uuid(),
      'revisions' => count(($type->isRevisionable() ? $query->allRevisions() : $query)->execute()),
      'usage' => $entity instanceof FileInterface ? $this->usageOf($entity) : [],
      'values' => $values,
    ];
  }

  /**
   * Describes one item of a field.
   *
   * @return array<string, mixed>
   *   Its stored properties.
   */
  private function describeItem(FieldItemInterface $item): array {
    $values = array_map(
      fn (mixed $value): mixed => is_scalar($value) ? $this->withUuids((string) $value) : $value,
      $item->toArray(),
    );
    if ($item instanceof EntityReferenceItem) {
      $type_id = $item->getFieldDefinition()->getSetting('target_type');
      $target = $this->entityTypeManager()->getStorage($type_id)->load($values['target_id'] ?? 0);
      if (in_array($type_id, self::TYPES, TRUE) && $values['target_id']) {
        $values['target_id'] = $target?->uuid() ?? 'dangling';
      }
      if (isset($values['target_revision_id']) && $target instanceof ContentEntityInterface) {
        $values['target_revision_id'] = $values['target_revision_id'] === (string) $target->getRevisionId() ? 'current' : 'old';
      }
    }
    return $values;
  }

  /**
   * Lists what Drupal counts as the uses of a file.
   *
   * @return string[]
   *   The module, the user's UUID and the count of each.
   */
  private function usageOf(FileInterface $file): array {
    $uses = [];
    foreach ($this->fileUsage->listUsage($file) as $module => $types) {
      foreach ($types as $type_id => $counts) {
        foreach ($counts as $id => $count) {
          $uses[] = "$module {$this->uuidOf($type_id, (string) $id)} $count";
        }
      }
    }
    sort($uses);
    return $uses;
  }

  /**
   * Replaces the number in each path of a node.
   */
  private function withUuids(string $text): string {
    return (string) preg_replace_callback('~\bnode/(\d+)~', fn (array $match): string => 'node/' . $this->uuidOf('node', $match[1]), $text);
  }

  /**
   * Returns the UUID of an entity, or "dangling".
   */
  private function uuidOf(string $type_id, string $id): string {
    return ($type_id === '' ? NULL : $this->entityTypeManager()->getStorage($type_id)->load($id)?->uuid()) ?? 'dangling';
  }

  /**
   * Hashes the files below a folder, hidden ones included.
   *
   * @return array<string, string|false>
   *   The hashes, by URI.
   */
  private function hashFiles(string $folder): array {
    $hashes = [];
    foreach (array_diff(scandir($folder) ?: [], ['.', '..']) as $name) {
      $uri = $folder . $name . (is_dir($folder . $name) ? '/' : '');
      if (!preg_match(self::NOT_CONTENT, $uri)) {
        $hashes += is_dir($uri) ? $this->hashFiles($uri) : [$uri => hash_file('sha256', $uri)];
      }
    }
    return $hashes;
  }

}
