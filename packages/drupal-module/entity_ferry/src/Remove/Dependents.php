<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Database\Connection;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Menu\MenuLinkManagerInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Integration\Canvas;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Undo\References;
use Drupal\entity_ferry\Undo\UndoLog;
use Drupal\file\FileInterface;
use Drupal\menu_link_content\MenuLinkContentInterface;

/**
 * Finds what Drupal would delete, move or break along with an entity.
 *
 * SaveWatcher stops a deletion that takes content along which is not found here.
 */
final class Dependents {

  private const PAGE = 50;

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly Connection $database,
    private readonly MenuLinkManagerInterface $menuLinks,
    private readonly Redirects $redirects,
    private readonly EntityFinder $finder,
    private readonly TypePolicy $policy,
    private readonly RecordStore $records,
    private readonly References $references,
    private readonly Books $books,
    private readonly UndoLog $log,
    private readonly Canvas $canvas,
  ) {}

  /**
   * Yields the type and ID of each dependent, loading few at a time.
   *
   * @phpstan-return \Generator<array{string, int|string}>
   */
  public function of(ContentEntityInterface $entity, string $log): \Generator {
    [$type_id, $id] = [$entity->getEntityTypeId(), $entity->id()];
    yield from $this->matching('comment', ['entity_type' => $type_id, 'entity_id' => $id]);
    yield from match (TRUE) {
      $type_id === 'taxonomy_term' => $this->matching($type_id, ['parent' => $id]),
      $type_id === 'comment' => $this->matching($type_id, ['pid' => $id]),
      $entity instanceof MenuLinkContentInterface => $this->matching($type_id, ['parent' => $entity->getPluginId()]),
      $type_id === 'node' => array_map(static fn (string|int $child): array => ['node', $child], $this->books->children($entity, self::PAGE)),
      $entity instanceof FileInterface => $this->users($entity, $log),
      default => [],
    };
    // An auto-save is no save, so the journal does not know of it.
    foreach ($this->canvas->allAutoSaves() as $copy) {
      if ($copy->uuid() !== $entity->uuid() && References::include($this->references->ofCopy($copy), $entity)) {
        yield [$copy->getEntityTypeId(), $copy->id()];
      }
    }
    $url = $entity->hasLinkTemplate('canonical') ? $entity->toUrl() : NULL;
    if (!$url?->isRouted()) {
      return;
    }
    foreach ($this->menuLinks->loadLinksByRoute($url->getRouteName(), $url->getRouteParameters()) as $link) {
      if ($link->getBaseId() === 'menu_link_content') {
        yield ['menu_link_content', $link->getMetaData()['entity_id']];
      }
    }
    // A redirect that Ferry wrote, or that one of its saves caused, goes along.
    foreach ($this->matching('redirect', ['redirect_redirect.uri' => Redirects::urisOf($entity)]) as $name) {
      $redirect = $this->entityTypes->getStorage('redirect')->load($name[1]);
      assert($redirect instanceof ContentEntityInterface);
      if ($this->redirects->isSites($redirect)) {
        yield $name;
      }
    }
  }

  /**
   * Yields the entities of a type, if the site has it, that have some values.
   *
   * @phpstan-param array<string, mixed> $values
   * @phpstan-return \Generator<array{string, int|string}>
   */
  private function matching(string $type_id, array $values): \Generator {
    for ($start = 0; $this->entityTypes->hasDefinition($type_id); $start += self::PAGE) {
      $query = $this->entityTypes->getStorage($type_id)->getQuery()->accessCheck(FALSE)->range($start, self::PAGE);
      foreach ($values as $field => $value) {
        $query->condition($field, (array) $value, 'IN');
      }
      $ids = $query->execute();
      foreach ($ids as $id) {
        yield [$type_id, $id];
      }
      if (count($ids) < self::PAGE) {
        return;
      }
    }
  }

  /**
   * Yields what uses a file.
   *
   * Drupal counts old revisions too. Those of what Ferry wrote do not count.
   *
   * @phpstan-return \Generator<array{string, int|string}>
   */
  private function users(FileInterface $file, string $log): \Generator {
    $query = $this->database->select('file_usage', 'u')->fields('u', ['type', 'id'])
      ->condition('fid', $file->id())->condition('count', 0, '>')->orderBy('type')->orderBy('id');
    for ($start = 0; $rows = $query->range($start, self::PAGE)->execute()->fetchAll(); $start += self::PAGE) {
      foreach ($rows as $row) {
        if (!$this->policy->isSearchable($row->type)) {
          yield [$row->type, $row->id];
          continue;
        }
        $user = $this->finder->loadFresh($row->type, (int) $row->id);
        $host = $user ? $this->finder->hostOf($user) : NULL;
        if (!$host || TypePolicy::isPartType($host->getEntityType())) {
          continue;
        }
        $is_ferrys = $this->records->load($host)?->written || $this->log->find($log, $host->uuid());
        if (!$is_ferrys || References::include($this->references->of($host), $file)) {
          yield [$host->getEntityTypeId(), $host->id()];
        }
      }
    }
  }

}
