<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityPublishedInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;

/**
 * Writes the record of an entity that was just saved, or found equal.
 */
final class Recorder {

  public function __construct(
    private readonly EntityFinder $finder,
    private readonly FieldModels $models,
    private readonly Fingerprints $fingerprints,
    private readonly RecordStore $records,
  ) {}

  /**
   * Records a plan, with what its push is answered.
   */
  public function record(Plan $plan, string $push, array $result): void {
    $wrote = $result['change'] !== 'unchanged';
    // Hooks and the database may have changed the values, so they are read back.
    $entity = $wrote ? $this->finder->loadFresh($plan->host->values->entityType, $result['id']) : $plan->host->stored;
    if (!$entity) {
      throw new SaveFailure('error', 'Another module deleted the entity while it was being saved.');
    }
    $part_ids = [];
    foreach ($plan->parts as $part) {
      $part_ids[$part->values->entityType][] = (int) $part->entity->id();
    }
    $written = $wrote || $plan->record?->written;
    $aliases = $written ? $plan->host->aliases + ($plan->record?->aliases ?? []) : [];
    $this->records->save($entity, new Record(
      uuid: $plan->host->values->uuid,
      push: $push,
      digest: $plan->save->digest,
      complete: !$plan->save->draft && !$plan->shortfalls(),
      draft: $plan->save->draft,
      written: $written,
      fingerprint: $this->fingerprint($plan, $entity, $part_ids),
      partIds: $part_ids,
      aliases: $aliases,
      path: $aliases ? Aliases::systemPath($entity) : '',
      body: $this->body($plan),
      result: $result,
    ));
  }

  /**
   * Takes the fingerprint of what was sent.
   *
   * A translation that Ferry wrote before, in a language that this push leaves
   * alone, stays Ferry's unless it has been edited.
   */
  private function fingerprint(Plan $plan, ContentEntityInterface $entity, array $part_ids): array {
    $sent = [];
    foreach ($plan->candidates() as $candidate) {
      $models = $this->models->ofEntity($candidate->entity);
      foreach ($candidate->values->translations as $langcode => $fields) {
        // Someone who publishes a draft has edited it. Its outline comes later.
        if ($plan->save->draft && $candidate->entity instanceof EntityPublishedInterface) {
          $fields[$candidate->entity->getEntityType()->getKey('published')] = [];
        }
        $counts = static fn (string $name): bool => !$models[$name]->isBookkeeping()
          && !($plan->save->draft && $models[$name]->type === Books::FIELD_TYPE);
        $sent[$candidate->values->uuid][$langcode] = array_fill_keys(array_filter(array_keys($fields), $counts), NULL);
      }
    }
    $this->fingerprints->preloadParts([['partIds' => $part_ids]]);
    $fingerprint = $this->fingerprints->take($entity, $sent);
    if ($plan->save->languages !== NULL && ($earlier = $plan->record?->fingerprint)) {
      foreach ($this->fingerprints->take($entity, $earlier) as $uuid => $translations) {
        foreach ($translations as $langcode => $hashes) {
          if (!$plan->save->covers($langcode) && $hashes === $earlier[$uuid][$langcode]) {
            $fingerprint[$uuid][$langcode] ??= $hashes;
          }
        }
      }
    }
    return $fingerprint;
  }

  /**
   * Notes the body of a file.
   */
  private function body(Plan $plan): ?BodyRecord {
    $placement = $plan->placement;
    return $placement ? new BodyRecord(
      askedUri: $placement->askedUri,
      uri: $placement->uri,
      sha256: $placement->body?->sha256,
      size: $placement->body?->size ?? 0,
      modified: $placement->body ? (int) @filemtime($placement->uri) : 0,
      written: $placement->written,
    ) : NULL;
  }

}
