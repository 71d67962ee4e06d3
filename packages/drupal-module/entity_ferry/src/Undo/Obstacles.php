<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\File\KeptBodies;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\PendingWork;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Remove\Dependents;
use Drupal\file\FileInterface;

/**
 * Finds out what keeps an entry of an undo log from being undone.
 */
final class Obstacles {

  /**
   * How many dependents to look at that the rollback is going to take away.
   */
  private const MAX_AWAITED = 10;

  public function __construct(
    private readonly UndoLog $log,
    private readonly States $states,
    private readonly EntityFinder $finder,
    private readonly TypePolicy $policy,
    private readonly RecordStore $records,
    private readonly Dependents $dependents,
    private readonly Aliases $aliases,
    private readonly Bodies $bodies,
    private readonly KeptBodies $kept,
    private readonly PendingWork $pending,
    private readonly Redirects $redirects,
    private readonly Snapshots $snapshots,
    private readonly References $references,
  ) {}

  /**
   * Returns the code and message of an obstacle, given the entity as it is now.
   *
   * The code "waits" is for one that undoing another entry takes away.
   *
   * @phpstan-return array{code: string, message: string}|null
   */
  public function find(Entry $entry, ?ContentEntityInterface $entity): ?array {
    if (!$this->policy->isWritable($entry->entityType)) {
      return self::of('refused', "The site does not let Ferry write the entity type $entry->entityType.");
    }
    return $this->ofChange($entry, $entity) ?? ($entry->snapshot
      ? $this->ofAliases($entry, $entity) ?? $this->ofBody($entry, $entity) ?? $this->ofTargets($entry, $entity)
      : ($entity ? $this->ofDependents($entry, $entity) : NULL));
  }

  /**
   * Finds what has happened to the entity itself since the push.
   *
   * @phpstan-return array{code: string, message: string}|null
   */
  public function ofChange(Entry $entry, ?ContentEntityInterface $entity): ?array {
    if (($push = $this->log->laterPush($entry)) !== NULL) {
      return self::of('pushed', "The later push $push has changed it.");
    }
    return match (TRUE) {
      !$entity && !$entry->snapshot => NULL,
      !$entity && $entry->state !== '' => self::of('deleted', 'It has been deleted since.'),
      !$entity => $this->finder->uuids($entry->entityType, [$entry->id]) ? self::of('taken', "Its ID $entry->id is another entity's now.") : NULL,
      $entry->snapshot ? $this->pending->of($entity) !== NULL : $this->pending->goesWith($entity) => self::of('pending', 'It has a pending draft.'),
      (int) $entity->id() !== $entry->id,
      $this->states->of($entity, $this->records->load($entity)?->body) !== $entry->state => self::of('edited', 'It has been edited since.'),
      default => NULL,
    };
  }

  /**
   * Finds what would be harmed by deleting an entity that the push created.
   *
   * @phpstan-return array{code: string, message: string}|null
   */
  private function ofDependents(Entry $entry, ContentEntityInterface $entity): ?array {
    $awaited = [];
    foreach ($this->dependents->of($entity, $entry->log) as [$type_id, $id]) {
      $uuid = $this->policy->isSearchable($type_id) ? current($this->finder->uuids($type_id, [$id])) : FALSE;
      $message = SaveFailure::inUse($type_id, $id)->getMessage();
      if (!$uuid || !$this->log->isOpen($entry->log, $uuid)) {
        return self::of('in_use', $message);
      }
      if (array_push($awaited, self::of('waits', $message)) >= self::MAX_AWAITED) {
        break;
      }
    }
    return $awaited[0] ?? NULL;
  }

  /**
   * Finds an old alias that leads to another page or redirects now.
   *
   * A page that got it from this push does not count, as two may have swapped.
   *
   * @phpstan-return array{code: string, message: string}|null
   */
  private function ofAliases(Entry $entry, ?ContentEntityInterface $entity): ?array {
    $present = $entity ? $this->aliases->all($entity) : [];
    foreach ($entry->snapshot['aliases'] as $alias) {
      if (in_array($alias, $present, TRUE)) {
        continue;
      }
      if ($this->redirects->holdAlias($alias['alias'], $alias['langcode'], $entity)) {
        return self::of('taken', "The site redirects from its old alias {$alias['alias']} now.");
      }
      $paths = $this->aliases->pathsOf($alias['alias'], $alias['langcode']);
      foreach (array_diff($paths, [Aliases::systemPath($entity)]) as $path) {
        $holder = $this->records->atPath($path);
        if (!$holder || !$this->log->isOpen($entry->log, $holder->uuid)) {
          return self::of('taken', "Its old alias {$alias['alias']} leads to another page now.");
        }
      }
    }
    return NULL;
  }

  /**
   * Finds what keeps a file's old body from its old place.
   *
   * @phpstan-return array{code: string, message: string}|null
   */
  private function ofBody(Entry $entry, ?ContentEntityInterface $file): ?array {
    ['uri' => $uri, 'sha256' => $sha256] = $entry->snapshot['file'] ?? ['uri' => NULL, 'sha256' => NULL];
    $present = $uri === NULL ? NULL : $this->bodies->sha256($uri);
    if ($present === $sha256) {
      return NULL;
    }
    if ($sha256 !== NULL && !$this->kept->find($sha256)) {
      return self::of('lost', 'The copy of its old body is gone.');
    }
    $others = $this->bodies->otherFiles($uri, $file?->uuid() ?? '');
    if ($present === NULL || (!$others && $file instanceof FileInterface && $file->getFileUri() === $uri)) {
      return NULL;
    }
    $is_awaited = fn (FileInterface $other): bool => $this->log->isOpen($entry->log, $other->uuid());
    return self::of($others && array_filter($others, $is_awaited) === $others ? 'waits' : 'taken', "Another file is at $uri now.");
  }

  /**
   * Finds a reference that only the old version has, and whose target is gone.
   *
   * A target that this push deleted does not count, as the rollback restores it.
   *
   * @phpstan-return array{code: string, message: string}|null
   */
  private function ofTargets(Entry $entry, ?ContentEntityInterface $entity): ?array {
    foreach ($entity ? $this->snapshots->targets($entry->snapshot) : [] as [$type_id, $id]) {
      if (!$this->policy->isSafe($type_id) || $this->finder->loadFresh($type_id, $id) || $this->log->hasDeleted($entry->log, $type_id, $id)) {
        continue;
      }
      if (!in_array("$type_id/$id", $this->references->of($entity)['entities'], TRUE)) {
        return self::of('lost', "Its old version refers to $type_id $id, which has been deleted.");
      }
    }
    return NULL;
  }

  /**
   * Makes an obstacle.
   *
   * @phpstan-return array{code: string, message: string}
   */
  private static function of(string $code, string $message): array {
    return ['code' => $code, 'message' => $message];
  }

}
