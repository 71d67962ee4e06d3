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
use Drupal\entity_ferry\Record\RoundTrip;
use Drupal\entity_ferry\Undo\UndoRecorder;

/**
 * Writes the record of an entity that was just saved, or found equal.
 *
 * @phpstan-import-type Fingerprint from \Drupal\entity_ferry\Record\Fingerprints
 */
final class Recorder {

  /**
   * Whether each bundle has so far been loaded as it was saved.
   *
   * @var array<string, bool>
   */
  private array $faithful = [];

  public function __construct(
    private readonly EntityFinder $finder,
    private readonly FieldModels $models,
    private readonly Fingerprints $fingerprints,
    private readonly RecordStore $records,
    private readonly UndoRecorder $undo,
  ) {}

  /**
   * Takes the fingerprint of what was sent, as the plan has it now.
   *
   * @phpstan-return Fingerprint
   */
  public function expect(Plan $plan): array {
    $sent = [];
    foreach ($plan->candidates() as $candidate) {
      $models = $this->models->ofEntity($candidate->entity);
      $counts = static fn (string $name): bool => !$models[$name]->isBookkeeping() && !($plan->save->draft && $name === Books::FIELD);
      foreach ($candidate->values->translations as $langcode => $fields) {
        // Someone who publishes a draft has edited it.
        if ($plan->save->draft && $candidate->entity instanceof EntityPublishedInterface) {
          $fields[$candidate->entity->getEntityType()->getKey('published')] = [];
        }
        $sent[$candidate->values->uuid][$langcode] = array_fill_keys(array_filter(array_keys($fields), $counts), NULL);
      }
    }
    return $this->fingerprints->take($plan->host->entity, $sent);
  }

  /**
   * Records a plan, given its result and what expect() returned before it.
   *
   * @return array<string, mixed>
   *   The result, with a warning for each value that is not stored as sent.
   *
   * @phpstan-param array<string, mixed> $result
   * @phpstan-param Fingerprint $expected
   */
  public function record(Plan $plan, string $push, array $result, array $expected): array {
    $part_ids = [];
    foreach ($plan->parts as $part) {
      $part_ids[$part->values->entityType][] = (int) $part->entity->id();
    }
    $wrote = $result['change'] !== 'unchanged';
    [$entity, $fingerprint] = $wrote ? $this->readBack($plan, $expected, $part_ids) : [$plan->host->stored, $expected];
    if ($fingerprint !== $expected && !$plan->save->draft) {
      $result['warnings'] = [...$result['warnings'], ...$this->surprises($plan, $expected, $fingerprint, $result['warnings'])];
    }
    $written = $wrote || $plan->record?->written;
    $aliases = $written ? $plan->host->aliases + ($plan->record->aliases ?? []) : [];
    $record = new Record(
      uuid: $plan->host->values->uuid,
      push: $push,
      digest: $plan->save->digest,
      complete: !$plan->save->draft && !$plan->shortfalls(),
      draft: $plan->save->draft,
      written: $written,
      fingerprint: $this->withUnwritten($plan, $entity, $fingerprint),
      partIds: $part_ids,
      aliases: $aliases,
      path: $aliases ? Aliases::systemPath($entity) : '',
      body: $this->body($plan),
      result: $result,
      lacks: $plan->save->lacks,
    );
    $this->records->save($entity, $record);
    if ($plan->undo) {
      $this->undo->finish($plan->undo, $entity, $record->body, $fingerprint);
    }
    return $result;
  }

  /**
   * Returns the entity as it is stored, and its fingerprint.
   *
   * Loading it again costs a third of its save. That is left out where nothing
   * can have changed a value: no hook did, the database keeps such values
   * exactly, and the request has already seen its bundles load as saved.
   *
   * @phpstan-param Fingerprint $expected
   * @phpstan-param array<string, int[]> $part_ids
   * @phpstan-return array{\Drupal\Core\Entity\ContentEntityInterface, Fingerprint}
   */
  private function readBack(Plan $plan, array $expected, array $part_ids): array {
    $in_memory = $this->fingerprints->take($plan->host->entity, $expected);
    $is_sure = $in_memory === $expected && !$plan->savedByOthers;
    $bundles = [];
    foreach ($plan->candidates() as $candidate) {
      $bundles[] = $bundle = "{$candidate->values->entityType}.{$candidate->values->bundle}";
      $is_sure = $is_sure && ($this->faithful[$bundle] ?? FALSE);
      $models = $this->models->ofEntity($candidate->entity);
      foreach ($candidate->values->translations as $fields) {
        foreach ($fields as $name => $items) {
          $is_sure = $is_sure && RoundTrip::isExact($models[$name], $items);
        }
      }
    }
    if ($is_sure) {
      return [$plan->host->entity, $in_memory];
    }
    $entity = $this->finder->loadFresh($plan->host->values->entityType, (int) $plan->host->entity->id())
      ?? throw new SaveFailure('error', 'Another module deleted the entity while it was being saved.');
    $this->fingerprints->preloadParts([$part_ids]);
    $stored = $this->fingerprints->take($entity, $expected);
    foreach ($bundles as $bundle) {
      $this->faithful[$bundle] = ($this->faithful[$bundle] ?? TRUE) && $stored === $in_memory;
    }
    return [$entity, $stored];
  }

  /**
   * Warns of each alias or configurable field that was stored differently.
   *
   * @phpstan-param Fingerprint $expected
   * @phpstan-param Fingerprint $stored
   * @phpstan-param string[] $given
   * @phpstan-return list<string>
   */
  private function surprises(Plan $plan, array $expected, array $stored, array $given): array {
    $warnings = [];
    foreach ($plan->candidates() as $candidate) {
      $uuid = $candidate->values->uuid;
      $models = $this->models->ofEntity($candidate->entity);
      foreach ($candidate->values->translations as $langcode => $fields) {
        foreach (array_keys(array_diff_assoc($expected[$uuid][$langcode], $stored[$uuid][$langcode])) as $name) {
          $label = $plan->label($uuid, $langcode, $name);
          $is_explained = array_filter($given, static fn (string $warning): bool => str_starts_with($warning, "$label:"));
          if (($models[$name]->configurable || $models[$name]->type === 'path') && $fields[$name] && !$is_explained) {
            $warnings[] = "$label: The site changed this value as it saved it.";
          }
        }
      }
    }
    return $warnings;
  }

  /**
   * Adds what Ferry wrote before and this save leaves alone.
   *
   * A translation that the push does not cover stays Ferry's. An edit that the
   * save went around keeps its old hash, and so stays an edit.
   *
   * @phpstan-param array<string, array<string, array<string, string|null>>> $fingerprint
   * @phpstan-return array<string, array<string, array<string, string|null>>>
   */
  private function withUnwritten(Plan $plan, ContentEntityInterface $entity, array $fingerprint): array {
    $host = $plan->host;
    $left = [];
    foreach ($plan->record->fingerprint ?? [] as $uuid => $translations) {
      foreach ($translations as $langcode => $hashes) {
        $written = array_diff_key($fingerprint[$uuid][$langcode] ?? [], $uuid === $host->values->uuid ? $host->refused[$langcode] ?? [] : []);
        if (!isset($fingerprint[$uuid][$langcode]) || array_diff_key($hashes, $written)) {
          $left[$uuid][$langcode] = array_diff_key($hashes, $written);
        }
      }
    }
    if (!$left || !$host->stored) {
      return $fingerprint;
    }
    $left += [$host->values->uuid => []];
    $before = $this->fingerprints->take($host->stored, $left);
    foreach ($this->fingerprints->take($entity, $left) as $uuid => $translations) {
      foreach ($translations as $langcode => $hashes) {
        foreach (array_filter($hashes) as $name => $hash) {
          $is_edit = $hash === $before[$uuid][$langcode][$name] && $hash !== $left[$uuid][$langcode][$name];
          if ($is_edit || !$plan->save->covers($langcode)) {
            $fingerprint[$uuid][$langcode][$name] = $is_edit ? $left[$uuid][$langcode][$name] : $hash;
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
      size: $placement->body->size ?? 0,
      modified: $placement->body ? (int) @filemtime($placement->uri) : 0,
      written: $placement->written,
    ) : NULL;
  }

}
