<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Remove;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\File\FileSystemInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\File\BodyPlanner;
use Drupal\entity_ferry\File\BodyWriter;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Integration\Trash;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Save\SaveWatcher;
use Drupal\entity_ferry\Save\Transactions;
use Drupal\file\FileInterface;

/**
 * Deletes an entity with its parts, its aliases and a body that is spare.
 */
final class Deleter {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly FileSystemInterface $fileSystem,
    private readonly EntityFinder $finder,
    private readonly Transactions $transactions,
    private readonly SaveWatcher $watcher,
    private readonly Aliases $aliases,
    private readonly Bodies $bodies,
    private readonly BodyWriter $bodyWriter,
    private readonly SharedParts $sharedParts,
    private readonly Trash $trash,
  ) {}

  /**
   * Names what a rival save could claim too: the UUID, and a file's URI.
   *
   * @phpstan-return list<string>
   */
  public function lockNames(string $type_id, string $uuid): array {
    $file = $type_id === 'file' ? $this->finder->find($type_id, $uuid) : NULL;
    return [Transactions::lockName($uuid), ...($file instanceof FileInterface ? [BodyPlanner::lockName($file->getFileUri())] : [])];
  }

  /**
   * Deletes an entity, within a transaction.
   */
  public function delete(ContentEntityInterface $entity, ?Record $record, SaveOptions $options): void {
    // A part that is handed over takes its own parts along, and may hold further shared ones.
    $this->watcher->watchEntities([$entity], $options, function () use ($entity): void {
      do {
        $parts = $this->parts($entity);
      } while ($this->sharedParts->handOver($entity, $parts));
    });
    $parts = array_values($this->parts($entity));
    $this->watcher->watchEntities([$entity, ...$parts], $options, function () use ($entity, $parts, $record): void {
      if ($entity instanceof FileInterface) {
        $this->detachBody($entity, $record?->body);
      }
      // Drupal would leave an alias for all languages, and the parts to cron.
      $this->aliases->replaceAll($entity, []);
      foreach ([$entity, ...$parts] as $one) {
        // Trash leaves the context whenever one of its own hooks has run.
        $this->trash->bypass($one->delete(...));
      }
    });
  }

  /**
   * Gives a file an empty body to be deleted in place of its own.
   *
   * Drupal deletes the body at once, even if another file has it too, or the
   * transaction then fails.
   */
  private function detachBody(FileInterface $file, ?BodyRecord $known): void {
    $uri = $file->getFileUri();
    if ($this->bodies->isSpare($file, $known)) {
      $this->transactions->onCommit(fn () => $this->bodyWriter->drop($uri));
    }
    $file->setFileUri($this->fileSystem->tempnam('temporary://', 'ferry') ?: 'temporary://' . $file->uuid());
  }

  /**
   * Loads the parts that belong to an entity in any revision, at any depth.
   *
   * @phpstan-return array<string, \Drupal\Core\Entity\ContentEntityInterface>
   */
  private function parts(ContentEntityInterface $entity): array {
    $types = array_filter($this->entityTypes->getDefinitions(), TypePolicy::isPartType(...));
    $parts = [];
    for ($holders = [$entity->getEntityTypeId() => [$entity->id()]]; $holders; $holders = $next) {
      $next = [];
      foreach ($holders as $holder_type => $holder_ids) {
        foreach ($types as $type_id => $type) {
          $storage = $this->entityTypes->getStorage($type_id);
          $ids = $storage->getQuery()->accessCheck(FALSE)
            ->condition($type->get('entity_revision_parent_type_field'), $holder_type)
            ->condition($type->get('entity_revision_parent_id_field'), array_map('strval', $holder_ids), 'IN')
            ->execute();
          foreach ($storage->loadMultiple($ids) as $id => $part) {
            if ($part instanceof ContentEntityInterface && !isset($parts["$type_id/$id"])) {
              $parts["$type_id/$id"] = $part;
              $next[$type_id][] = $id;
            }
          }
        }
      }
    }
    return $parts;
  }

}
