<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\File\KeptBodies;
use Drupal\entity_ferry\File\Placement;
use Drupal\entity_ferry\Input\Body;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Integration\Trash;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\Planner;
use Drupal\entity_ferry\Save\SaveWatcher;
use Drupal\entity_ferry\Save\Writer;
use Drupal\file\FileInterface;

/**
 * Saves an entity as its snapshot has it, and puts its old record back.
 */
final class Restorer {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Snapshots $snapshots,
    private readonly Planner $planner,
    private readonly Writer $writer,
    private readonly SaveWatcher $watcher,
    private readonly Aliases $aliases,
    private readonly Bodies $bodies,
    private readonly KeptBodies $kept,
    private readonly Trash $trash,
  ) {}

  /**
   * Restores an entity in one new revision, or a deleted one under its old ID.
   */
  public function restore(Entry $entry, ?ContentEntityInterface $stored, SaveOptions $options): void {
    $snapshot = $entry->snapshot;
    $record = $stored ? $this->records->load($stored) : NULL;
    $file = $stored instanceof FileInterface ? $stored : NULL;
    $placement = $snapshot['file'] ? $this->placement($snapshot['file'], $file, $record?->body) : NULL;
    $plan = $this->planner->plan($this->snapshots->toSave($snapshot), $stored, $record, $placement);
    foreach ($plan->candidates() as $candidate) {
      $old = $snapshot['parts'][$candidate->values->uuid] ?? $snapshot['host'];
      if (!$candidate->stored && !$this->finder->uuids($old['entityType'], [$old['id']])) {
        $candidate->entity->enforceIsNew()->set($candidate->entity->getEntityType()->getKey('id'), $old['id']);
      }
    }
    $entity = $plan->host->entity;
    $plan->host->isRestored = TRUE;
    $this->aliases->setAutomatic($entity, FALSE);
    $this->writer->write($plan, $options, $stored !== NULL);
    if ($shortfalls = $plan->shortfalls()) {
      throw SaveFailure::refused(implode(' ', $shortfalls));
    }
    $this->watcher->watch($plan, $options, fn () => $this->aliases->replaceAll($entity, $snapshot['aliases']));
    if ($snapshot['automatic'] !== NULL && ($switch = $this->aliases->automatic($entity))) {
      $switch->setValue($snapshot['automatic']);
      $switch->persist();
    }
    $this->entityTypes->getStorage($entry->entityType)->resetCache([$entity->id()]);
    $snapshot['record'] === NULL ? $this->records->delete($entity) : $this->records->save($entity, Record::fromJson($snapshot['record']));
    if ($snapshot['trashed'] ?? FALSE) {
      $this->trash->put($this->finder->loadFresh($entry->entityType, (int) $entity->id()));
    }
  }

  /**
   * Plans a file's return to its old URI and body, which Obstacles has allowed.
   *
   * @phpstan-param array{uri: string, sha256: ?string, size: int} $old
   */
  private function placement(array $old, ?FileInterface $file, ?BodyRecord $known): Placement {
    ['uri' => $uri, 'sha256' => $sha256] = $old;
    $body = $sha256 === NULL ? NULL : new Body($sha256, $old['size'], keptAt: $this->kept->find($sha256));
    return new Placement(
      askedUri: $uri,
      uri: $uri,
      body: $body,
      write: $body && !$this->bodies->holds($uri, $body),
      written: FALSE,
      oldUri: $file?->getFileUri(),
      oldSha256: NULL,
      dropOld: $file && ($file->getFileUri() !== $uri || !$body) && $this->bodies->isSpare($file, $known),
    );
  }

}
